import type { Junctions } from './junctions.js';
import type { FlowGrid } from './flow-grid.js';

/** Regrets within this share of the distance to the cutoff are about equal. */
const NEAR_TIE = 0.02;

/** Parts the labels of a link into those up to `label` and those above. */
export interface LabelSplit {
  readonly link: number;
  readonly label: number;
}

/** What the messages say about the links. */
export interface Verdict {
  /** The label of least regret on each link. */
  readonly labels: Int32Array;
  /** 1 where some flow is about as good as none, or better. */
  readonly isWanted: Uint8Array;
  /** The link on which a large flow ties most closely with none, or with flow the other way. */
  readonly split: LabelSplit | undefined;
}

/** The label of least regret from `low` to `high`, with that regret: `Infinity` if all are ruled out. */
function bestLabel(grid: FlowGrid, regrets: Float64Array, link: number, low: number, high: number): [number, number] {
  const origin = grid.origin(link);
  let [best, least] = [0, Infinity];
  for (let label = Math.max(low, grid.low[link]); label <= Math.min(high, grid.high[link]); label++) {
    if (grid.message[origin + label] === Infinity || regrets[origin + label] >= least) continue;
    best = label;
    least = regrets[origin + label];
  }
  return [best, least];
}

export function readVerdict(grid: FlowGrid, { regret }: Junctions, distanceToCutoff: number): Verdict {
  const { steps, network } = grid;
  const labels = new Int32Array(network.edgeCount);
  const isWanted = new Uint8Array(network.edgeCount);
  const nearTie = NEAR_TIE * distanceToCutoff;
  let split: LabelSplit | undefined;
  let bestScore = 0;
  for (let link = 0; link < network.edgeCount; link++) {
    const along = bestLabel(grid, regret, link, 1, steps);
    const against = bestLabel(grid, regret, link, -steps, -1);
    const [, idleRegret] = bestLabel(grid, regret, link, 0, 0);
    const [[label, flowRegret], [, reverseRegret]] = along[1] <= against[1] ? [along, against] : [against, along];
    labels[link] = flowRegret < idleRegret ? label : 0;
    isWanted[link] = flowRegret < idleRegret + nearTie ? 1 : 0;
    const score = Math.abs(label) / (nearTie + Math.abs(Math.min(idleRegret, reverseRegret) - flowRegret));
    if (score > bestScore) [bestScore, split] = [score, { link, label: label > 0 ? 0 : -1 }];
  }
  return { labels, isWanted, split };
}
