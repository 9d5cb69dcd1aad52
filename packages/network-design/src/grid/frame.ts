import type { Domain } from '../domain/domain.js';
import type { Frame } from './mesh.js';
import { buildSkeleton, SUPPLY, type Knot } from './skeleton.js';

/** A step of a price on a drop may change a junction's term by this many steps in cost. */
const STRIDE = 3.5;

export function buildFrame(root: Domain): Frame {
  const { knots, links } = buildSkeleton(root);
  const { low, high } = root.potential;
  const spans = knots.map(({ point }) => (point === undefined ? 0 : high[point] - low[point]));
  const reference = Float64Array.from(knots, ({ point }, knot) =>
    point === undefined ? 0 : low[point] + spans[knot] / 2,
  );
  const leastSpan = 0.05 * root.arcs.problem.scales.potential;
  const firstKnot = new Int32Array(links.length + 1);
  links.forEach((link, index) => (firstKnot[index + 1] = firstKnot[index] + link.knots.length));
  const strides = links.flatMap((link) => [
    ...link.pipes.map(({ arc }, at) =>
      arc === SUPPLY ? 0 : STRIDE / Math.max(leastSpan, spans[link.knots[at]], spans[link.knots[at + 1]]),
    ),
    0,
  ]);
  const ofKind = (kind: Knot['kind']): Int32Array =>
    Int32Array.from(knots.keys()).filter((knot) => knots[knot].kind === kind);
  const junctions = ofKind('junction');
  const numberOf = new Map(Array.from(junctions, (knot, index) => [knot, index]));
  const endKnot = Int32Array.from(
    links.flatMap((link) =>
      [link.knots[0], link.knots[link.pipes.length]].map((knot) => (!link.isFixed && numberOf.has(knot) ? knot : -1)),
    ),
  );
  const knotAt = Int32Array.from(links.flatMap((link) => link.knots));
  return {
    knots,
    links,
    reference,
    knotAt,
    firstKnot,
    stride: Float64Array.from(strides),
    rise: Float64Array.from(knotAt, (knot, place) => reference[knotAt[(place + 1) % knotAt.length]] - reference[knot]),
    junctions,
    loneKnots: ofKind('lone'),
    endKnot,
    endJunction: endKnot.map((knot) => numberOf.get(knot) ?? junctions.length),
    isFixed: Int32Array.from(links, ({ isFixed }) => Number(isFixed)),
  };
}
