import { InputError, quote, requireNumber, withPlace, type Attributes, type FlatGraph } from '@pbnd/graph';
import { ConstantPower, pumpCurve, twoWayCurve, type Curve, type Point } from './curves.js';
import { HOLDING, OPEN, type Element, type Scale, type SetPoint } from './element.js';

/** An element as its edge describes it. */
export interface EdgeElement extends Element {
  readonly kind: 'pump' | 'regulator' | 'compressor' | 'valve';
  /** Nothing can pass: a pump without speed, or two valves that face each other. */
  readonly isShut: boolean;
}

/** How an element behaves, for programs that reason about it without simulating. */
export type ElementRules = Pick<EdgeElement, 'leastFlow' | 'mostFlow' | 'curve' | 'setPoint' | 'isShut'>;

type Behaviour = Partial<Omit<EdgeElement, 'edge'>>;

export function isElement({ checkValve, pump, regulator, compressor, lossCurve }: Attributes): boolean {
  return (
    (pump ?? regulator ?? compressor ?? lossCurve) !== undefined || (checkValve !== undefined && checkValve !== false)
  );
}

/** An object with no other fields than these: a misspelt one would silently change the answer. */
export function requireFields(value: unknown, known: readonly string[], field: string): Attributes {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError(`must be an object with ${known.join(', ')}, not ${quote(value)}`, { field });
  }
  const stray = Object.keys(value).find((name) => !known.includes(name));
  if (stray !== undefined) throw new InputError(`${quote(stray)} is none of ${known.join(', ')}`, { field });
  return value as Attributes;
}

function requireOneOf(fields: Attributes, names: readonly string[], field: string): string {
  const given = names.filter((name) => fields[name] !== undefined);
  if (given.length !== 1) throw new InputError(`needs exactly one of ${names.join(', ')}`, { field });
  return given[0];
}

function readPoints(value: unknown, field: string): Point[] {
  if (
    !Array.isArray(value) ||
    value.length === 0 ||
    !value.every((point) => Array.isArray(point) && point.length === 2)
  ) {
    throw new InputError('must be a list of points, each a flow and a value', { field });
  }
  const points = (value as unknown[][]).map(([flow, amount]): Point => [
    requireNumber(flow, 'nonNegative', { field }),
    requireNumber(amount, 'finite', { field }),
  ]);
  const stray = points.findIndex(([flow], at) =>
    at > 0 ? flow <= points[at - 1][0] : points.length === 1 && flow === 0,
  );
  if (stray >= 0) throw new InputError(`the flows must rise, but that of point ${stray + 1} does not`, { field });
  return points;
}

function readPump(value: unknown, scale: Scale): Behaviour {
  const fields = requireFields(value, ['curve', 'power', 'speed'], 'pump');
  const speed = requireNumber(fields.speed ?? 1, 'nonNegative', { field: 'pump.speed' });
  const common = { kind: 'pump', leastFlow: 0, isShut: speed === 0 } as const;
  if (requireOneOf(fields, ['curve', 'power'], 'pump') === 'power') {
    const power = requireNumber(fields.power, 'positive', { field: 'pump.power' }) * speed ** 3;
    return { ...common, curve: new ConstantPower(power, Math.min(power / scale.potential, scale.flow)) };
  }
  const place = { field: 'pump.curve' };
  const points = readPoints(fields.curve, place.field);
  const stray = points.findIndex(([, gain], at) => at > 0 && gain >= points[at - 1][1]);
  if (stray > 0)
    throw new InputError(`must fall as the flow rises, but does not from point ${stray} to ${stray + 1}`, place);
  if (points[0][1] <= 0) throw new InputError('must begin with a gain above 0', place);
  return { ...common, curve: pumpCurve(points, speed || 1) };
}

function readLossCurve(value: unknown): Curve {
  const points = readPoints(value, 'lossCurve');
  const stray = points.findIndex(([, loss], at) => loss < (at > 0 ? points[at - 1][1] : 0));
  if (stray >= 0)
    throw new InputError(`must not fall as the flow rises, but does at point ${stray + 1}`, { field: 'lossCurve' });
  return twoWayCurve(points);
}

function readSetPoint(value: unknown, kind: 'regulator' | 'compressor'): Behaviour {
  const boosts = kind === 'compressor';
  const names = ['outletPotential', 'ratio'].concat(boosts ? [] : ['inletPotential', 'flow', 'drop']);
  const fields = requireFields(value, names, kind);
  const name = requireOneOf(fields, names, kind);
  const place = { field: `${kind}.${name}` };
  const amount = requireNumber(fields[name], name.endsWith('Potential') ? 'finite' : 'nonNegative', place);
  const holding = (atTail: number, atHead: number, level: number): Behaviour => {
    const setPoint: SetPoint = { atTail, atHead, level, boosts };
    return { kind, leastFlow: 0, setPoint, initialState: HOLDING };
  };
  if (name === 'flow') return { kind, mostFlow: amount };
  if (name === 'outletPotential') return holding(0, 1, amount);
  if (name === 'inletPotential') return { ...holding(-1, 0, -amount), initialState: OPEN };
  if (name === 'drop') return { ...holding(-1, 1, -amount), leastFlow: -Infinity };
  if (boosts ? amount < 1 : amount > 1 || amount === 0) {
    throw new InputError(`must be ${boosts ? 'at least 1' : 'above 0 and at most 1'}, not ${amount}`, place);
  }
  return holding(-amount, 1, 0);
}

function readBehaviour(attributes: Attributes, scale: Scale): Behaviour {
  const { pump, regulator, compressor, lossCurve } = attributes;
  const given = ['pump', 'regulator', 'compressor', 'lossCurve'].filter((name) => attributes[name] !== undefined);
  if (given.length > 1)
    throw new InputError(`cannot have both ${given[0]} and ${given[1]}; put them on two edges in series`);
  if (pump !== undefined) return readPump(pump, scale);
  if (regulator !== undefined) return readSetPoint(regulator, 'regulator');
  if (compressor !== undefined) return readSetPoint(compressor, 'compressor');
  return lossCurve === undefined ? {} : { curve: readLossCurve(lossCurve) };
}

function readElement(edge: number, attributes: Attributes, scale: Scale): EdgeElement {
  const { checkValve = false } = attributes;
  if (typeof checkValve !== 'boolean' && checkValve !== 'reverse') {
    throw new InputError(`must be true, false or "reverse", not ${quote(checkValve)}`, { field: 'checkValve' });
  }
  const behaviour = readBehaviour(attributes, scale);
  const { kind = 'valve', curve, setPoint, initialState = OPEN } = behaviour;
  const leastFlow = checkValve === true ? 0 : (behaviour.leastFlow ?? -Infinity);
  const mostFlow = checkValve === 'reverse' ? 0 : (behaviour.mostFlow ?? Infinity);
  const isShut = behaviour.isShut === true || leastFlow === mostFlow;
  return { edge, leastFlow, mostFlow, curve, setPoint, initialState, kind, isShut };
}

/**
 * The pump, valve or compressor that an edge's attributes describe, validated; undefined if there is none. `potential`
 * is the rough size of the network's potentials.
 */
export function readEdgeElement(attributes: Attributes, potential: number): ElementRules | undefined {
  return isElement(attributes) ? readElement(0, attributes, { flow: Infinity, potential }) : undefined;
}

export function readElements(flat: FlatGraph, edges: readonly number[], scale: Scale): EdgeElement[] {
  return edges.map((edge) =>
    withPlace({ edge: flat.edgeKeys[edge] }, () => readElement(edge, flat.edgeAttributes[edge], scale)),
  );
}
