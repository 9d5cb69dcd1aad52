import { solveDesign } from '@pbnd/design-solvers';
import { readInstanceFile } from '@pbnd/network-files';
import { preparePlan } from '@pbnd/planning';
import { writeReport } from '@pbnd/reports';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, runCli } from '../apps/cli/test/run-cli.js';
import { readLink } from '../apps/playground/src/engine/saved/link.js';
import { openFiles } from '../apps/playground/src/engine/open/open-files.js';
import { solve } from '../apps/playground/src/engine/solve.js';
import { surveyStudy } from '../apps/playground/src/engine/survey-study.js';
import { surveyInstance } from '../apps/playground/src/work/survey.js';
import { BLANK_STUDY } from '../apps/playground/src/work/work.js';
import { runProgram } from './released/program.js';

const cwd = join(root, 'test/released/files');
const read = (name) => ({ name, bytes: readFileSync(join(cwd, name)) });
const textOf = (name) => read(name).bytes.toString();
const stored = (name) => JSON.parse(textOf(name));
const current = (name) => readFileSync(join(root, 'api', name), 'utf8');

function pbnd(...args) {
  const { status, stdout, stderr } = runCli([...args, '--json'], { cwd });
  expect(status, stderr).toBe(0);
  return stdout
    .trim()
    .split(/\n(?=\{)/)
    .map((text) => JSON.parse(text));
}

describe('a program written against the first release', () => {
  test('finds what it found then', () => expect(runProgram(read)).toMatchObject(stored('program.json')));

  test.each(Object.entries(stored('names.json')))('can import every name of %s', (name, names) => {
    const exported = [...current(`${name}.api.md`).matchAll(/^export (?:\{ |\w+ )(\w+)/gm)].map((match) => match[1]);
    expect(names.filter((one) => !exported.includes(one))).toEqual([]);
  });

  test('can give every flag to its command', () => {
    const flagsOf = (text) =>
      text.split('\n\n').flatMap((block) => {
        const command = /^Usage: ([a-z -]+)/.exec(block)[1].trim();
        return [command, ...block.match(/--[a-z-]+( <)?/g).map((flag) => `${command} ${flag}`)];
      });
    const offered = flagsOf(current('cli.txt'));
    expect(flagsOf(textOf('cli.txt')).filter((flag) => !offered.includes(flag))).toEqual([]);
  });
});

describe('a file that the first release stored', () => {
  const designOf = ({ pipes }) => pipes.map(({ from, to, kind, size }) => [from, to, kind, size]);

  test.each(['water', 'mixed', 'partition'])('the instance and the result %s still agree', (name) => {
    const { cost, lowerBound } = stored(`${name}.result.json`);
    const [verdict] = pbnd('verify', `${name}.instance.json`, `${name}.result.json`);
    expect(verdict).toMatchObject({ status: 'verified', cost: expect.closeTo(cost, 6) });
    const result = solveDesign(readInstanceFile(read(`${name}.instance.json`)), { epsilon: 1e-6 });
    expect([result.cost >= lowerBound * (1 - 1e-9), result.cost <= cost * (1 + 1e-6)]).toEqual([true, true]);
  });

  test('so do JSON Lines, a claim of infeasibility, and a reduction', () => {
    const statuses = pbnd('verify', 'several.instance.jsonl', 'several.result.jsonl').map(({ status }) => status);
    expect(statuses).toEqual(['verified', 'verified', 'verified']);
    expect(pbnd('verify', 'water.instance.json', 'infeasible.result.json', '--demand=100')[0].status).toBe('verified');
    expect(pbnd('generate', 'answer', 'partition.instance.json', 'partition.result.json')[0].sums).toEqual([10, 10]);
  });

  test.each(['hydrogen', 'water', 'dc'])('the study %s gives its report again, with every field', (name) => {
    const [[report], old] = [pbnd('plan', `${name}.study.json`), stored(`${name}.report.json`)];
    expect([designOf(report), report.cost, report.units]).toMatchObject([
      designOf(old),
      expect.closeTo(old.cost, 6),
      old.units,
    ]);
    for (const part of [
      (it) => it,
      (it) => it.pipes[0],
      (it) => it.nodes[0],
      (it) => it.bill[0],
      (it) => it.profile[0],
    ]) {
      expect(Object.keys(part(report))).toEqual(expect.arrayContaining(Object.keys(part(old))));
    }
  });

  test('a report can be written in every format again', () => {
    const report = stored('water.report.json');
    expect(JSON.parse(writeReport(report, 'json'))).toEqual(report);
    expect(writeReport(report, 'csv')).toBe(textOf('water.csv'));
    expect(JSON.parse(writeReport(report, 'geojson'))).toMatchObject(stored('water.geojson'));
    for (const format of ['svg', 'html', 'inp'])
      expect(writeReport(report, format)).toContain(report.nodes[0].key.slice(0, 4));
  });

  test("a report's EPANET model gives the report's heads", () => {
    const heads = pbnd('flow', 'water.inp')[0].nodes.map(({ potential }) => potential);
    const reported = stored('water.report.json').nodes.map(({ head }) => expect.closeTo(head, 2));
    expect(heads.toSorted((a, b) => b - a)).toEqual(reported);
  });

  test.each([
    ['water', 20_384_070],
    ['partition', 2480],
  ])('the saved work and the link %s open whole', async (name, cost) => {
    const { work } = await openFiles({ files: [read(`${name}.work.json`)], index: 0, current: BLANK_STUDY });
    const { nodes, edges, terms, source, sink, geographic, ...rest } = stored(`${name}.work.json`).work;
    const { kind, settings, lengthUnit, assumptions, warnings, ...unitFree } = terms;
    if (kind === 'model') expect(work).toMatchObject({ ...rest, nodes, edges, source, sink, terms: unitFree });
    else {
      const study = { ...settings, source, sink, units: { length: lengthUnit } };
      expect(work).toMatchObject({ ...rest, study, remarks: [...assumptions, ...warnings] });
      const { sites, corridors } = preparePlan({ version: 1, ...work.study }, []).network;
      expect(sites).toMatchObject(nodes.map(({ key, x, y, attributes }) => ({ key, position: [x, y], ...attributes })));
      const ends = edges.map(({ key, source: from, target: to, attributes }) => ({ key, from, to, ...attributes }));
      const rounded = (value) => JSON.parse(JSON.stringify(value), (_, own) => own?.toPrecision?.(13) ?? own);
      expect(rounded(corridors)).toEqual(rounded(ends));
    }
    expect((kind === 'model' ? surveyInstance(work) : await surveyStudy(work)).geographic).toBe(geographic);
    expect(readLink(textOf(`${name}.link.txt`))).toEqual(work);
    expect((await solve(work, () => {})).answer.result.cost).toBeCloseTo(cost, 3);
  });
});
