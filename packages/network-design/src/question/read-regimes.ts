import { withPlace } from '@pbnd/graph';
import { readEdgeElement } from '@pbnd/potential-flow';
import { elementRegimes } from './element.js';
import type { Doubts, Fields } from './fields.js';
import { PipeLaw, type PipeTerms } from './law.js';
import { makeRegime, type EndLimit, type Regime } from './question.js';

export const LIMIT_NAMES = ['capacity', 'minFlow', 'maxFlow', 'maxSourcePotential', 'maxTargetPotential'];
export const TERM_NAMES = ['potentialOffset', 'quadraticLoss', 'reynoldsPerFlow', 'relativeRoughness'];
export const GAIN_NAMES = ['minGain', 'maxGain', 'minRatio', 'maxRatio'];
export const ELEMENT_NAMES = ['checkValve', 'pump', 'regulator', 'compressor', 'lossCurve'];
const [LIMITS, TERMS, ELEMENTS] = [LIMIT_NAMES, TERM_NAMES, ELEMENT_NAMES].map((names) => new Set(names));
const MODE_NAMES = [...LIMIT_NAMES, ...GAIN_NAMES];

/** The attributes that apply to an edge, from the most general: the edge's, its size's, its mode's. */
type Layers = readonly Fields[];

export interface Context {
  readonly exponent: number;
  /** The largest potential that is stated, or 1. */
  readonly level: number;
  readonly doubts: Doubts;
}

type Limits = Pick<Regime, 'minFlow' | 'maxFlow' | 'endLimits'>;

function readLimits(layers: Layers): Limits {
  let [minFlow, maxFlow] = [-Infinity, Infinity];
  const endLimits: EndLimit[] = [];
  for (const layer of layers) {
    if (!layer.hasAny(LIMITS)) continue;
    const capacity = layer.number('capacity', 'nonNegativeOrInfinite') ?? Infinity;
    const [least, most] = layer.range('minFlow', 'maxFlow');
    if (least > capacity) layer.fail('minFlow', `${least} is above the capacity of ${capacity}`);
    if (most < -capacity) layer.fail('maxFlow', `${most} is beyond the capacity of ${capacity}`);
    minFlow = Math.max(minFlow, least, -capacity);
    maxFlow = Math.min(maxFlow, most, capacity);
    const atTail = layer.number('maxSourcePotential', 'finite');
    const atHead = layer.number('maxTargetPotential', 'finite');
    if (atTail !== undefined) endLimits.push({ tail: 1, head: 0, most: atTail });
    if (atHead !== undefined) endLimits.push({ tail: 0, head: 1, most: atHead });
  }
  return { minFlow, maxFlow, endLimits };
}

function readMode(layers: Layers, mode: Fields): Regime {
  const limits = readLimits([...layers, mode]);
  const [minGain, maxGain] = mode.range('minGain', 'maxGain');
  const [minRatio, maxRatio] = mode.range('minRatio', 'maxRatio');
  if (maxRatio < 0) mode.fail('maxRatio', `must be at least 0, not ${maxRatio}`);
  if (minRatio < 0 && minRatio > -Infinity) mode.fail('minRatio', `must be at least 0, not ${minRatio}`);
  const endLimits = [...limits.endLimits];
  // A ratio of 1 is a gain of 0, which bounds and propagation use better.
  if (minRatio > -Infinity && minRatio !== 1) endLimits.push({ tail: minRatio, head: -1, most: 0 });
  if (maxRatio < Infinity && maxRatio !== 1) endLimits.push({ tail: -maxRatio, head: 1, most: 0 });
  return makeRegime({
    ...limits,
    minDrop: Math.max(-maxGain, maxRatio === 1 ? 0 : -Infinity),
    maxDrop: Math.min(-minGain, minRatio === 1 ? 0 : Infinity),
    endLimits,
  });
}

export function readModes(layers: Layers, doubts: Doubts): Regime[] {
  const owner = layers[layers.length - 1];
  if (owner.has('conductance')) owner.fail('conductance', 'cannot be combined with modes, which replace the law');
  for (const layer of layers) {
    const element = ELEMENT_NAMES.find((name) => layer.values[name]);
    if (element !== undefined) layer.fail(element, 'cannot be combined with modes, which replace the law');
  }
  for (const name of TERM_NAMES) if (owner.has(name)) doubts.add(owner.place(name), 'is ignored beside modes');
  const modes = owner.objects('modes');
  if (modes.length === 0) owner.fail('modes', 'must list at least one mode');
  for (const mode of modes)
    doubts.checkNames(mode, MODE_NAMES, [...TERM_NAMES, ...ELEMENT_NAMES, 'conductance', 'cost']);
  return modes.map((mode) => readMode(layers, mode));
}

function readTerms(layers: Layers, conductance: number, exponent: number): PipeTerms {
  if (!layers.some((layer) => layer.hasAny(TERMS))) return { conductance, exponent };
  const from = (name: string): Fields | undefined => layers.findLast((layer) => layer.has(name));
  const reynoldsPerFlow = from('reynoldsPerFlow')?.number('reynoldsPerFlow', 'nonNegative');
  if (reynoldsPerFlow && exponent !== 2) {
    from('reynoldsPerFlow')?.fail('reynoldsPerFlow', `Darcy's law needs the exponent 2, not ${exponent}`);
  }
  return {
    conductance,
    exponent,
    potentialOffset: from('potentialOffset')?.number('potentialOffset', 'finite'),
    quadraticLoss: from('quadraticLoss')?.number('quadraticLoss', 'nonNegative'),
    reynoldsPerFlow,
    relativeRoughness: from('relativeRoughness')?.number('relativeRoughness', 'nonNegative'),
  };
}

/** The regimes of an edge or size that follows the simulator's law. */
export function readLaw(layers: Layers, conductance: number, { exponent, level }: Context): Regime[] {
  if (!layers.some((layer) => layer.hasAny(ELEMENTS))) return [readPlain(layers, conductance, exponent)];
  const names = ELEMENT_NAMES.flatMap((name) =>
    layers.flatMap((layer) => (layer.has(name) ? [[name, layer.values[name]] as const] : [])),
  );
  const { edge } = layers[0].place('');
  const element =
    names.length > 0 ? withPlace({ edge }, () => readEdgeElement(Object.fromEntries(names), level)) : undefined;
  const plain = readPlain(layers, element?.isShut ? 0 : conductance, exponent);
  return element && !element.isShut && conductance > 0 ? elementRegimes(element, plain) : [plain];
}

function readPlain(layers: Layers, conductance: number, exponent: number): Regime {
  const limits = readLimits(layers);
  const terms = readTerms(layers, conductance, exponent);
  if (conductance === 0) {
    return makeRegime({ ...limits, minFlow: Math.max(limits.minFlow, 0), maxFlow: Math.min(limits.maxFlow, 0) });
  }
  if (conductance === Infinity && !terms.quadraticLoss) {
    const drop = terms.potentialOffset ?? 0;
    return makeRegime({ ...limits, minDrop: drop, maxDrop: drop });
  }
  const { minFlow, maxFlow, endLimits } = limits;
  return makeRegime({ minFlow, maxFlow, endLimits, law: new PipeLaw(terms) });
}
