import { createGraph, type Attributes } from '@pbnd/graph';
import { ConvergenceError, solveFlow } from '@pbnd/potential-flow';
import { shorten, type Draw } from '../random/draw.js';
import type { Link } from '../random/layout.js';
import type { Region } from './region.js';

/** A family's question before it has keys. The nodes and the first edges are those of its region. */
export interface Draft {
  readonly attributes: Attributes;
  readonly region: Region;
  readonly nodes: readonly Attributes[];
  readonly edges: readonly { readonly key: string; readonly link: Link; readonly attributes: Attributes }[];
  readonly demands: Demands;
}

/** By scenario and node. The first scenario is the usual one; a supply has no demand. */
export type Demands = readonly (readonly number[])[];

export interface Request {
  readonly edges: number;
  readonly scenarios: number;
  readonly draw: Draw;
}

/** Many small demands and a few large ones. Each further scenario has a peak around one place, and less elsewhere. */
export function drawDemands(
  { points, supplies }: Region,
  typical: number,
  { scenarios, draw }: Request,
  share = 1,
): Demands {
  const usual = points.map((_point, node) => {
    const draws = node === points.length - 1 || (node >= supplies && draw(0, 1) < share);
    return draws ? shorten(typical * Math.exp(draw(-1, 0) + draw(0, 1) ** 3 * 2), 3) : 0;
  });
  const radius = Math.sqrt(points.length) / 3;
  const peaks = Array.from({ length: scenarios - 1 }, () => {
    const centre = points[Math.floor(draw(supplies, points.length))];
    const nearness = points.map(({ x, y }) => Math.exp(-((Math.hypot(x - centre.x, y - centre.y) / radius) ** 2)));
    return usual.map((demand, node) => shorten(demand * (0.7 + 1.1 * nearness[node]), 3));
  });
  return [usual, ...peaks];
}

/** The largest of each entry over the scenarios. */
export function largest(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_value, index) => rows.reduce((most, row) => Math.max(most, row[index]), -Infinity));
}

export interface Reference {
  readonly exponent: number;
  /** By link. */
  readonly conductances: readonly number[];
}

/**
 * A reference design with all supplies at one potential, where none can take flow in: the most that each node falls
 * below them, and the flows by scenario. Limits that these meet make a question feasible.
 */
export function simulate(
  region: Region,
  demands: Demands,
  { exponent, conductances }: Reference,
): { losses: number[]; flows: number[][] } {
  const states = demands.map((demand) => {
    const graph = createGraph('directed');
    demand.forEach((drawn, node) =>
      graph.addNode(node, node < region.supplies ? { fixedPotential: 0 } : { balance: -drawn }),
    );
    region.links.forEach(({ from, to }, link) =>
      graph.addEdgeWithKey(link, from, to, { conductance: conductances[link] }),
    );
    const state = solveFlow(graph, { exponent });
    if (state.status !== 'converged') throw new ConvergenceError(state);
    const potentials = new Map(state.nodes.map(({ key, potential }) => [Number(key), potential ?? 0]));
    const flows = new Map(state.edges.map(({ key, flow }) => [Number(key), flow]));
    return {
      losses: demand.map((_drawn, node) => -(potentials.get(node) ?? 0)),
      flows: region.links.map((_link, link) => flows.get(link) ?? 0),
    };
  });
  return { losses: largest(states.map(({ losses }) => losses)), flows: states.map(({ flows }) => flows) };
}

export interface Offer {
  readonly label: string;
  readonly conductance: number;
  readonly cost: number;
}

/** `count` sizes around the one that a reference design uses, from an endless range, so that any network can be served. */
export function sizesAround(reference: number, count: number, offer: (step: number) => Offer): Offer[] {
  const first = Math.max(0, reference + 3 - count);
  return Array.from({ length: count }, (_, step) => offer(first + step));
}

/** The first step of an endless range of sizes with at least this conductance. */
export function stepFor(conductance: number, offer: (step: number) => Offer): number {
  let step = 0;
  while (offer(step).conductance < conductance) step++;
  return step;
}

/** The usual diameters in mm, continued in equal ratios. */
export function diameterAt(step: number, usual: readonly number[]): number {
  return usual.at(step) ?? shorten(usual[usual.length - 1] * 1.2 ** (step + 1 - usual.length), 2);
}
