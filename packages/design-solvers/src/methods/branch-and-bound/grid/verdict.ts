import { GRID } from '../tuning.js';
import type { Junctions } from './junctions.js';
import type { FlowGrid } from './flow-grid.js';

/** Parts the labels of a link into those up to `label` and those above. */
export interface LabelSplit {
  readonly link: number;
  readonly label: number;
}

/** What the messages say about the links. */
export interface Verdict {
  /** The label of least regret on each link. */
  readonly labels: Int32Array;
  /** The link on which a large flow ties most closely with none, or with flow the other way. */
  readonly split: LabelSplit | undefined;
}

export function readVerdict(grid: FlowGrid, junctions: Junctions, distanceToCutoff: number): Verdict {
  const { steps, network } = grid;
  const labels = new Int32Array(network.edgeCount);
  const nearTie = GRID.nearTie * distanceToCutoff;
  let split: LabelSplit | undefined;
  let bestScore = 0;
  for (let link = 0; link < network.edgeCount; link++) {
    const along = junctions.bestLabel(link, 1, steps);
    const against = junctions.bestLabel(link, -steps, -1);
    const idleRegret = junctions.bestLabel(link, 0, 0).regret;
    const [{ label, regret: flowRegret }, reverse] =
      along.regret <= against.regret ? [along, against] : [against, along];
    labels[link] = flowRegret < idleRegret ? label : 0;
    const score = Math.abs(label) / (nearTie + Math.abs(Math.min(idleRegret, reverse.regret) - flowRegret));
    if (score > bestScore) [bestScore, split] = [score, { link, label: label > 0 ? 0 : -1 }];
  }
  return { labels, split };
}
