// Random questions that leave the operator choices. The state comes first, and laws and limits are made to fit it.
import fc from 'fast-check';
import { dice, drawEnds, exponents, seeds, sometimes } from './questions.js';

const FLAGS = ['ranged', 'boxed', 'exact', 'capacities', 'ratios', 'ideal', 'offsets', 'held', 'strained'];
const CLOSED = { minFlow: 0, maxFlow: 0 };

/** Modes of which one admits the flow between these potentials. */
function fitModes(kind, { chance, pick }, { flow, from, to, margin }) {
  const gain = to - from;
  const way = flow >= 0 ? { minFlow: 0 } : { maxFlow: 0 };
  const ratios = { minRatio: Math.min(1, to / from) / (1 + margin() / 50), maxRatio: to / from + margin() / 50 };
  const fitting = pick([
    gain === 0 ? { minGain: 0, maxGain: 0 } : { ...way, minGain: gain - margin(), maxGain: gain + margin() },
    gain > 0 ? { ...way, minGain: 0, maxGain: gain + margin() } : { ...way, maxGain: 0 },
    ...(kind.ratios ? [{ ...way, ...ratios }] : []),
    ...(flow === 0 ? [CLOSED] : []),
  ]);
  const other = pick([CLOSED, { minGain: 0, maxGain: 0 }, { minFlow: 0, maxGain: 0 }]);
  return chance(0.4)
    ? [fitting]
    : pick([
        [fitting, other],
        [other, fitting],
      ]);
}

function drawQuestion(kind) {
  const draw = dice(kind.seed);
  const { real, whole, chance, pick } = draw;
  const margin = () => (kind.exact && chance(0.7) ? 0 : real(0, 2));
  const nodeCount = whole(2, 5);
  const potential = {};
  const balance = {};
  for (let node = 0; node < nodeCount; node++) {
    potential[`n${node}`] = kind.ideal && chance(0.5) ? 50 : real(40, 60);
    balance[`n${node}`] = 0;
  }
  const best = { cost: 0, sizes: [], conductances: [], states: [{ flow: [], potential, floating: [] }] };
  const edges = drawEnds(draw, nodeCount, kind.shape === 'tree' ? 0 : whole(1, 2)).map(([source, target], edge) => {
    const [from, to] = [potential[source], potential[target]];
    const role = pick(['pipe', 'pipe', ...kind.roles]);
    const conductance = real(0.3, 2);
    const potentialOffset = kind.offsets && from !== to && chance(0.4) ? real(-5, 5) : 0;
    const loss = from - to - potentialOffset;
    let flow = conductance * Math.sign(loss) * Math.abs(loss) ** (1 / kind.exponent);
    let fitting = { conductance, potentialOffset };
    if (role === 'modes') {
      flow = chance(0.2) ? 0 : real(-4, 4);
      fitting = { modes: fitModes(kind, draw, { flow, from, to, margin }) };
    } else if (role === 'pipe' && from === to && chance(0.7))
      [flow, fitting] = [real(-4, 4), { conductance: Infinity }];
    const isBuilt = edge < nodeCount - 1 || chance(0.7);
    if (!isBuilt) flow = 0;
    if (kind.capacities && chance(0.6)) fitting.capacity = Math.abs(flow) + margin();
    balance[source] += flow;
    balance[target] -= flow;
    best.states[0].flow.push(flow);
    best.conductances.push(conductance);
    if (role === 'continuous') {
      const [fixedCost, variableCost] = [pick([0, real(0, 4)]), real(0.5, 3)];
      const { capacity } = fitting;
      const maxConductance = kind.unbounded ? undefined : conductance + margin();
      best.sizes.push(isBuilt ? 0 : -1);
      best.cost += isBuilt ? fixedCost + variableCost * conductance : 0;
      return [source, target, { fixedCost, variableCost, maxConductance, potentialOffset, capacity }];
    }
    if (isBuilt && chance(0.3)) return best.sizes.push(0) && [source, target, fitting];
    const sizes = [
      { ...fitting, cost: real(1, 6) },
      { conductance: real(0.3, 3), cost: real(1, 9) },
    ].slice(0, whole(1, 2));
    best.sizes.push(isBuilt ? 0 : -1);
    best.cost += isBuilt ? sizes[0].cost : 0;
    return [source, target, { sizes, required: isBuilt && chance(0.5) }];
  });

  function drawNode(key, index) {
    const [level, entering] = [potential[key] + (kind.strained && chance(0.3) ? real(-3, 3) : 0), balance[key]];
    const isHeld = kind.held && (index === 0 || chance(0.3));
    const limits = isHeld
      ? { fixedPotential: level }
      : {
          ...((kind.boxed || chance(0.6)) && { minPotential: level - margin() }),
          ...((kind.boxed || chance(0.5)) && { maxPotential: level + margin() }),
        };
    if (!kind.ranged || chance(0.5)) return isHeld ? limits : { ...limits, balance: entering };
    const ends = [{ minBalance: entering - margin() }, { maxBalance: entering + margin() }];
    return Object.assign(limits, ...(kind.boxed || chance(0.6) ? ends : [pick(ends)]));
  }
  const nodes = Object.fromEntries(Object.keys(potential).map((key, index) => [key, drawNode(key, index)]));
  return { asked: { exponent: kind.exponent, nodes, edges }, best: kind.strained ? undefined : best };
}

/** With each comes `best`, a feasible design that may not be the cheapest, unless the limits are `strained`. */
export function operatedQuestions(given = {}) {
  const kinds = fc.record({
    seed: seeds,
    exponent: exponents,
    shape: fc.constantFrom('tree', 'loop', 'loop'),
    roles: fc.constantFrom([], ['modes'], ['modes', 'modes']),
    ...Object.fromEntries(FLAGS.map((flag) => [flag, sometimes])),
    held: fc.boolean(),
    ranged: fc.boolean(),
  });
  return fc.noBias(kinds).map((kind) => drawQuestion({ ...kind, ...given }));
}
