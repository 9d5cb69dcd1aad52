import { InputError, type NetworkFormulation } from '@pbnd/graph';
import type { Domain } from '../domain/domain.js';
import { GRACE, PieceRange } from '../domain/piece-range.js';
import { PipeLaw } from '../question/law.js';

type Way = NonNullable<NetworkFormulation['scenarios']>[number]['ways'][number][number];

/** The way once for each sign that its flow can have. */
function bySign(way: Way, idleDrop: number): Way[] {
  const { flow, drop } = way;
  if (flow[0] >= 0 || flow[1] <= 0) return [way];
  return [
    { ...way, flow: [flow[0], 0], drop: [Math.min(drop[0], idleDrop), idleDrop] },
    { ...way, flow: [0, flow[1]], drop: [idleDrop, Math.max(drop[1], idleDrop)] },
  ];
}

/** The pieces that remain on an arc, each with its own ranges. */
export function waysOf(root: Domain, arc: number): Way[] {
  const { firstPiece, optionOf, regimeOf, problem } = root.arcs;
  const [edge] = problem.corridors[root.arcs.corridorOf(arc)].edges;
  const range = new PieceRange();
  const ways: Way[] = [];
  for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
    if (!root.alive[piece] || !range.read(root, arc, piece)) continue;
    const regime = regimeOf[piece];
    const { variants, continuous } = root.arcs.optionAt(arc, piece);
    const variant = variants[0] < 0 ? undefined : problem.question.edges[edge].variants[variants[0]];
    const mode = variant?.hasModes === true ? variant.regimes.indexOf(regime) : -1;
    const way: Way = {
      option: optionOf[piece],
      ...(mode >= 0 && { mode }),
      flow: [range.minFlow, range.maxFlow],
      drop: [range.minDrop, range.maxDrop],
      endLimits: regime.endLimits.map(({ tail, head, most }) => ({ source: tail, target: head, most })),
    };
    const { law } = regime;
    // Where the flow is known, so is the drop, and the law has nothing more to say.
    const isKnown =
      range.maxFlow - range.minFlow <= GRACE * problem.scales.flow &&
      range.maxDrop - range.minDrop <= GRACE * problem.scales.potential;
    if ((law ?? regime.status?.throttle) === undefined || (law && isKnown && continuous === undefined)) ways.push(way);
    else if (law instanceof PipeLaw) {
      const { conductance, potentialOffset, quadraticLoss, reynoldsPerFlow, relativeRoughness } = law;
      const lawful = {
        ...way,
        law: { conductance, potentialOffset, quadraticLoss, reynoldsPerFlow, relativeRoughness },
      };
      const isLinear = law.breaks.length === 0 && continuous === undefined;
      ways.push(...(isLinear ? [lawful] : bySign(lawful, potentialOffset)));
    } else {
      throw new InputError('its law cannot be written as a model', { edge: problem.question.graph.edgeKeys[edge] });
    }
  }
  return ways;
}
