import { closestName, InputError, quote } from '@pbnd/graph';
import { levelScale, sizeScale } from '../media/levels.js';
import { aboveZero, type Measures } from '../media/measures.js';
import type { Corridor, ExistingPipe, Site } from '../network/network.js';
import { atLeastZero, readWall } from '../network/pipe-cells.js';
import { readActions } from '../network/term-cells.js';
import { lengthUnit, splitQuantity, splitSize } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { CorridorField, SiteField } from './edits.js';

/** For each field: what a cell's text changes in a row. The text is undefined for an empty cell. */
export type Setters<Row, Field extends string> = Record<Field, (text: string | undefined, row: Row) => Partial<Row>>;

function plainNumber(text: string): number {
  const { value, unit } = splitQuantity(text);
  if (unit === '') return value;
  throw new InputError(`must be a plain number, not ${quote(text)}`);
}

function metres(text: string): number {
  const { value, unit } = splitQuantity(text);
  return toSi(value, lengthUnit(unit));
}

function required(text: string | undefined): string {
  if (text !== undefined) return text;
  throw new InputError('is empty');
}

function optional<Value>(text: string | undefined, read: (text: string) => Value): Value | undefined {
  return text === undefined ? undefined : read(text);
}

export function siteSetters(measures: Measures): Setters<Site, SiteField> {
  const flow = (text: string): number => measures.flow(splitQuantity(text));
  const amount = (text: string): number => atLeastZero(flow(text));
  const level = (text: string): number => measures.pressure(splitQuantity(text));
  return {
    name: (name) => ({ name }),
    x: (text, { position }) => ({ position: optional(text, (x) => [plainNumber(x), position?.[1] ?? 0]) }),
    y: (text, { position }) => ({ position: optional(text, (y) => [position?.[0] ?? 0, plainNumber(y)]) }),
    elevation: (text) => ({ elevation: optional(text, metres) }),
    demand: (text) => ({ demand: optional(text, flow) }),
    supply: (text) => ({ supply: optional(text, amount) }),
    maxSupply: (text) => ({ maxSupply: optional(text, amount) }),
    pressure: (text) => ({ pressure: optional(text, level) }),
    minPressure: (text) => ({ minPressure: optional(text, level) }),
    maxPressure: (text) => ({ maxPressure: optional(text, level) }),
  };
}

function siteFinder(sites: ReadonlyMap<string, Site>): (text: string) => string {
  return (text) => {
    if (sites.has(text)) return text;
    const named = [...sites.values()].filter(({ name }) => name === text);
    if (named.length === 1) return named[0].key;
    if (named.length > 1) throw new InputError(`${named.length} sites are called ${quote(text)}; give the id`);
    const near = closestName(text, [...sites.keys()]);
    throw new InputError(`no site is called ${quote(text)}${near ? `; did you mean ${quote(near)}?` : ''}`);
  };
}

function requirePlainPipe({ law, candidates, circuits, closed }: Corridor): void {
  if (law ?? candidates ?? circuits) throw new InputError('is for pipes and lines from the price list');
  if (closed) throw new InputError('cannot be changed, as the model closes this pipe');
}

function withoutCandidates({ candidates, circuits }: Corridor): Partial<Corridor> {
  return { ...(candidates && { candidates: [] }), ...(circuits && { circuits: { ...circuits, mostNew: 0 } }) };
}

export function corridorSetters(
  { medium }: Measures,
  sites: ReadonlyMap<string, Site>,
): Setters<Corridor, CorridorField> {
  const findSite = siteFinder(sites);
  const end = (name: 'from' | 'to') => (text: string | undefined, row: Corridor) => {
    const key = findSite(required(text));
    return key === row[name] ? {} : { [name]: key, route: undefined, elevations: undefined };
  };
  const ofPipe = (read: (text?: string) => Partial<ExistingPipe>) => (text: string | undefined, row: Corridor) => {
    if (row.existing) return { existing: { ...row.existing, ...read(text) } };
    if (text === undefined) return {};
    throw new InputError('counts only for an existing pipe, and there is none');
  };
  return {
    name: (name) => ({ name }),
    from: end('from'),
    to: end('to'),
    length(text, row) {
      requirePlainPipe(row);
      return { length: atLeastZero(metres(required(text))) };
    },
    costFactor: (text) => ({ costFactor: optional(text, (factor) => atLeastZero(plainNumber(factor))) }),
    existing(text, row) {
      requirePlainPipe(row);
      if (text === undefined) return { existing: undefined, usualActions: undefined };
      const { value, unit } = splitSize(text);
      return { existing: { ...row.wall, ...row.existing, size: toSi(aboveZero(value), sizeScale(medium, unit)) } };
    },
    roughness: ofPipe((text) => ({
      ...{ roughness: undefined, roughnessHeight: undefined, manning: undefined },
      ...optional(text, (wall) => readWall(splitQuantity(wall), medium)),
    })),
    minorLoss: ofPipe((text) => ({ minorLoss: optional(text, (loss) => atLeastZero(plainNumber(loss))) })),
    rating: ofPipe((text) => ({
      rating: optional(text, (rating) => {
        const { value, unit } = splitQuantity(rating);
        return toSi(atLeastZero(value), levelScale(medium, unit));
      }),
    })),
    action(text, row) {
      const actions = optional(text, readActions);
      if (actions === undefined) return { actions };
      if (actions.join() === 'keep') return { actions, ...withoutCandidates(row) };
      if (actions.join() !== 'omit' || row.closed) requirePlainPipe(row);
      return { actions };
    },
    size(text, row) {
      if (text !== undefined) requirePlainPipe(row);
      return { sizes: optional(text, (label) => [label]) };
    },
  };
}
