import type { Domain } from '../domain/domain.js';
import { GRACE, PieceRange } from '../domain/piece-range.js';
import { outside } from '../question/violation.js';
import type { Choice } from './size-forest.js';

const UNLIMITED = [-Infinity, Infinity, -Infinity, Infinity] as const;

/** What the remaining pieces of an arc allow at this flow. Ratios are relaxed, and continuous options left out. */
export function choicesAt(domain: Domain, arc: number, flow: number): Choice[] {
  const { arcs, alive } = domain;
  const range = new PieceRange();
  const choices: Choice[] = [];
  for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
    const { law, minFlow, maxFlow, endLimits } = arcs.regimeOf[piece];
    const { cost, continuous } = arcs.optionAt(arc, piece);
    if (!alive[piece] || continuous || outside(flow, minFlow, maxFlow) > GRACE * arcs.problem.scales.flow) continue;
    if ((law === undefined || endLimits.length > 0) && !range.read(domain, arc, piece)) continue;
    const drop = law?.drop(flow);
    choices.push({
      option: arcs.optionOf[piece],
      cost,
      minDrop: drop ?? range.minDrop,
      maxDrop: drop ?? range.maxDrop,
      ends: endLimits.length > 0 ? [range.minTail, range.maxTail, range.minHead, range.maxHead] : UNLIMITED,
    });
  }
  return choices;
}
