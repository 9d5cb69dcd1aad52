import { describe, expect, it } from 'vitest';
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
const scaled = (work, dial, factor) => ({
  ...work,
  terms: turnDial(work.terms, dial, factor * readDial(work.terms, dial).value),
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
    const { report, remedies } = await answerOf(changeMedium(work, work.terms, medium));
    expect(report.medium).toBe(medium);
    expect(report.cost > 0 || remedies.length > 0).toBe(true);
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
