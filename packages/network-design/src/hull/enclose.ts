import type { Law } from '../question/law.js';

export type AddVertex = (flow: number, drop: number) => void;

export interface Enclosure {
  /** A flow at which the hull should touch the law, or NaN. */
  readonly focus: number;
  /** How far the hull may stand off the law elsewhere, if a few tangents achieve that. */
  readonly tolerance: number;
}

const MOST_SEGMENTS = 4;
/** Over a narrower share of the flow, a law is straight to the precision of the arithmetic. */
const STRAIGHT = 1e-7;

/** The meeting points of neighbouring tangents, which with the two ends enclose a convex or concave curve. */
function addTangents(law: Law, flows: readonly number[], add: AddVertex): void {
  let flow = flows[0];
  let drop = law.drop(flow);
  // A law may have a corner at its break; the slope that counts is the one on this side.
  const inwards = 1e-12 * (flows[flows.length - 1] - flow);
  const slopeAt = (at: number, known: number, index: number): number => {
    if (!law.breaks.includes(at) || at === 0) return law.slope(at, known);
    const inside = index === 0 ? at + inwards : at - inwards;
    return law.slope(inside, law.drop(inside));
  };
  let slope = slopeAt(flow, drop, 0);
  for (let index = 1; index < flows.length; index++) {
    const next = flows[index];
    const nextDrop = law.drop(next);
    const nextSlope = slopeAt(next, nextDrop, index);
    const width = next - flow;
    const along = (nextSlope * width - (nextDrop - drop)) / (nextSlope - slope);
    if (along > 0 && along < width) add(flow + along, drop + slope * along);
    else if (index < flows.length - 1) add(next, nextDrop);
    [flow, drop, slope] = [next, nextDrop, nextSlope];
  }
}

function encloseSegment(law: Law, from: number, to: number, { focus, tolerance }: Enclosure, add: AddVertex): void {
  const shape = law.shapeAt((from + to) / 2);
  if (shape === 'straight' || to - from <= STRAIGHT * Math.max(Math.abs(from), Math.abs(to))) return;
  const [first, last] = [law.drop(from), law.drop(to)];
  if (shape === 'wavy') {
    add(from, last);
    add(to, first);
    return;
  }
  const sag = Math.abs((first + last) / 2 - law.drop((from + to) / 2));
  const segments = Math.min(MOST_SEGMENTS, Math.ceil(Math.sqrt(sag / tolerance)) || 1);
  const step = (to - from) / segments;
  const flows = [from];
  for (let index = 1; index <= segments; index++) {
    const next = index === segments ? to : from + index * step;
    if (focus > next - 0.99 * step && focus < next - 0.01 * step) flows.push(focus);
    flows.push(next);
  }
  addTangents(law, flows, add);
}

/** Gives points whose convex hull holds the law between two flows. */
export function enclose(law: Law, from: number, to: number, enclosure: Enclosure, add: AddVertex): void {
  add(from, law.drop(from));
  let reached = from;
  for (let index = 0; reached < to; index++) {
    const end = index < law.breaks.length ? Math.min(to, law.breaks[index]) : to;
    if (end <= reached) continue;
    encloseSegment(law, reached, end, enclosure, add);
    add(end, law.drop(end));
    reached = end;
  }
}
