import { verifyDesign } from '@pbnd/design-solvers';
import { describe, expect, it } from 'vitest';
import { compile } from '../src/engine/compile.js';
import { findPaths } from '../src/engine/paths.js';
import { solve } from '../src/engine/solve.js';
import { findTree } from '../src/engine/tree.js';
import { buildExample } from '../src/gallery/build-example.js';
import { readDial, turnDial } from '../src/work/dials.js';
import { changeEdge, moveNode } from '../src/work/edits.js';
import { changeMedium, MEDIUM_LABELS } from '../src/work/media.js';
import { isSameQuestion, withoutStaleReduction } from '../src/work/work.js';

const answerOf = async (work) => (await solve(work, () => {})).answer;
const route = async (work) => (await answerOf(work)).result.edges.map(({ key }) => key);

/** The design holds when simulated afresh, and the report's pipes carry the demand from source to sink at its cost. */
function expectSound(work, { result, report }) {
  expect(verifyDesign(compile(work).graph, result).faults).toEqual([]);
  const total = (pipes, figure) => pipes.reduce((sum, pipe) => sum + pipe[figure], 0);
  expect(total(report.pipes, 'cost') / result.cost).toBeCloseTo(1, 9);
  for (const { key } of report.nodes) {
    const [out, into] = ['from', 'to'].map((end) =>
      total(
        report.pipes.filter((pipe) => pipe[end] === key),
        'flow',
      ),
    );
    expect((out - into) / report.demand).toBeCloseTo(Number(key === work.source) - Number(key === work.sink), 6);
  }
  const { pressure, voltage } = report.nodes.find(({ key }) => key === work.sink);
  if (report.medium) expect(pressure ?? voltage).toBeGreaterThanOrEqual(report.outlet - 1e-6);
}

const scaled = (work, dial, factor) => ({
  ...work,
  terms: turnDial(work.terms, dial, factor * readDial(work.terms, dial).value),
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
    expectSound(work, answer);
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
    const least = Math.min(...findPaths(work).paths.map((path) => path.fixedCost + path.variableCost));
    expect(least / (await answerOf(work)).result.cost).toBeCloseTo(1, 2);
  });

  it('the series-parallel tree holds every edge once, and a mesh has none', () => {
    const work = buildExample('seriesParallel');
    expect(findTree(work).edges.toSorted()).toEqual(work.edges.map(({ key }) => key).sort());
    expect(findTree(work).parts.at(-1).type).not.toBe('mesh');
    expect(findTree(buildExample('fixedSizes')).parts.at(-1).type).toBe('mesh');
  });

  it('a reduction answers its problem until it is edited', async () => {
    const work = buildExample('partition');
    expect((await answerOf(work)).conclusion).toMatch(/^The numbers split evenly/);
    const edited = withoutStaleReduction(work, changeEdge(work, 'top-1', { fixedCost: 0 }));
    expect((await answerOf(edited)).conclusion).toBeUndefined();
    expect(withoutStaleReduction(work, { ...work, epsilon: 0.1 }).terms).toBe(work.terms);
  });
});

describe('editing', () => {
  it.each(Object.keys(MEDIUM_LABELS))('the hydrogen plan has an answer for %s', async (medium) => {
    const work = { ...buildExample('hydrogen'), epsilon: 0.2 };
    const changed = changeMedium(work, work.terms, medium);
    const { result, remedies } = await answerOf(changed);
    const remedied = result.edges ? changed : { ...changed, terms: remedies.at(-1).terms };
    const answer = await answerOf(remedied);
    expect(answer.report.medium).toBe(medium);
    expectSound(remedied, answer);
  });

  it('moving a node stretches its corridors in a plan, and changes nothing without units', () => {
    const plan = buildExample('dc');
    const [{ source, target, attributes }] = plan.edges;
    const [from, to] = [source, target].map((key) => plan.nodes.find((node) => node.key === key));
    const halfway = moveNode(plan, target, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    expect(halfway.edges[0].attributes.length / attributes.length).toBeCloseTo(0.5, 2);

    const model = buildExample('convex');
    expect(isSameQuestion(model, moveNode(model, model.source, { x: 9, y: 9 }))).toBe(true);
  });
});
