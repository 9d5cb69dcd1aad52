import { verifyDesign } from '@pbnd/design-solvers';
import { describe, expect, it } from 'vitest';
import { compile } from '../src/engine/compile.js';
import { findPaths } from '../src/engine/paths.js';
import { solve } from '../src/engine/solve.js';
import { surveyStudy } from '../src/engine/survey-study.js';
import { profileTo } from '../src/views/profile-to.js';
import { findTree } from '../src/engine/tree.js';
import { buildExample } from '../src/gallery/build-example.js';
import { readDial, turnDial } from '../src/work/dials.js';
import { changeAttributes, changeRows } from '../src/work/edits.js';
import { isSameQuestion, withoutStaleReduction } from '../src/work/work.js';

const answerOf = async (work) => (await solve(work, () => {})).answer;
const route = async (work) => (await answerOf(work)).result.edges.map(({ key }) => key);

/** The design holds when simulated afresh, and the report's pipes carry the demand from source to sink at its cost. */
async function expectSound(work, { result, report }) {
  const { source, sink } = work.study ?? work;
  expect(verifyDesign((await compile(work)).graph, result).faults).toEqual([]);
  const total = (pipes, figure) => pipes.reduce((sum, pipe) => sum + pipe[figure], 0);
  expect(total(report.pipes, 'cost') / result.cost).toBeCloseTo(1, 9);
  for (const { key } of report.nodes) {
    const [out, into] = ['from', 'to'].map((end) =>
      total(
        report.pipes.filter((pipe) => pipe[end] === key),
        'flow',
      ),
    );
    expect((out - into) / report.demand).toBeCloseTo(Number(key === source) - Number(key === sink), 6);
  }
  const { pressure, voltage } = report.nodes.find(({ key }) => key === sink);
  if (report.medium) expect(pressure ?? voltage).toBeGreaterThanOrEqual(report.outlet - 1e-6);
}

const scaled = (work, dial, factor) => turnDial(work, dial, factor * readDial(work, dial).value);
const treeOf = ({ edges, source, sink }) => findTree({ links: edges, source, sink });

it.each(['town', 'backbone', 'village', 'grid'])('the whole network %s is drawn and designed', async (name) => {
  const work = { ...buildExample(name), epsilon: 0.5 };
  const [{ edges, faults }, { report }] = [await surveyStudy(work), await answerOf(work)];
  expect([faults, report.gap <= 0.5]).toEqual([[], true]);
  const unknown = report.pipes.filter(
    ({ corridor, element }) => !element && !edges.some(({ key }) => key === corridor),
  );
  expect(unknown).toEqual([]);
  // Every node of the design has a profile from a supply, which falls to its own pressure.
  for (const { key, pressure } of report.nodes.filter(({ demand, supply }) => demand > 0 && supply === undefined)) {
    const { profile, source } = profileTo(report, key);
    expect(profile.at(-1)).toMatchObject({ node: key, ...(pressure && { pressure }) });
    expect(report.nodes.find((node) => node.key === source).supply).toBeGreaterThan(0);
  }
});

describe('every example gets a sound design', () => {
  it.each([
    ['hydrogen', 2624.328, 12],
    ['water', 20_384_070, 6],
    ['dc', 1466.46, 7],
    ['seriesParallel', 107.5781, 12],
    ['fixedSizes', 62.28, 10],
    ['convex', 99.6067, 24],
    ['variableOnly', 13.3629, 7],
    ['fixedOnly', 33.688, 6],
    ['twoCosts', 98.0439, 10],
    ['knapsack', 63, 4],
    ['steiner', 43, 16],
    ['partition', 2480, 6],
  ])('%s: cost %d on %d edges', async (name, cost, edges) => {
    const work = buildExample(name);
    const answer = await answerOf(work);
    expect([answer.result.cost / cost, answer.result.edges.length]).toEqual([expect.closeTo(1, 5), edges]);
    await expectSound(work, answer);
  });
});

describe('what the gallery says of its examples', () => {
  it.each([
    ['seriesParallel', 'series-parallel'],
    ['fixedSizes', 'branch-and-bound'],
    ['convex', 'convex'],
    ['variableOnly', 'path'],
    ['fixedOnly', 'path'],
    ['twoCosts', 'path'],
  ])('%s is solved by the method %s', async (name, method) => {
    expect((await answerOf(buildExample(name))).result.method).toBe(method);
  });

  it('with one kind of cost, the route does not depend on the demand', async () => {
    for (const work of [buildExample('variableOnly'), buildExample('fixedOnly')]) {
      expect(await route(scaled(work, 'demand', 8))).toEqual(await route(work));
    }
  });

  it('with both, it does, and the best of the plotted paths is the design', async () => {
    const work = { ...buildExample('twoCosts'), epsilon: 0 };
    expect(await route(scaled(work, 'demand', 4))).not.toEqual(await route(work));
    const least = Math.min(...(await findPaths(work)).paths.map((path) => path.fixedCost + path.variableCost));
    expect(least / (await answerOf(work)).result.cost).toBeCloseTo(1, 2);
  });

  it('the series-parallel tree holds every edge once, and a mesh has none', () => {
    const work = buildExample('seriesParallel');
    expect(treeOf(work).edges.toSorted()).toEqual(work.edges.map(({ key }) => key).sort());
    expect(treeOf(work).parts.at(-1).type).not.toBe('mesh');
    expect(treeOf(buildExample('fixedSizes')).parts.at(-1).type).toBe('mesh');
  });

  it('a reduction answers its problem until it is edited', async () => {
    const work = buildExample('partition');
    expect((await answerOf(work)).conclusion).toMatch(/^The numbers split evenly/);
    const edited = withoutStaleReduction(work, changeAttributes(work, 'top-1', { fixedCost: 0 }));
    expect((await answerOf(edited)).conclusion).toBeUndefined();
    expect(withoutStaleReduction(work, { ...work, epsilon: 0.1 }).terms).toBe(work.terms);
  });
});

it('moving a node changes nothing without units', () => {
  const work = buildExample('convex');
  expect(isSameQuestion(work, changeRows(work, 'node', [{ key: work.source, cells: { x: 9, y: 9 } }]))).toBe(true);
});
