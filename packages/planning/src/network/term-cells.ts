import { InputError, quote } from '@pbnd/graph';
import { headerKey, type TableRow } from '@pbnd/network-files';
import { aboveZero, type Measures } from '../media/measures.js';
import { BUILD_ACTIONS, type BuildAction } from '../study/network-study.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { Circuits, CorridorTerms, Station } from './network.js';
import { atLeastZero } from './pipe-cells.js';
import type { Role } from './roles.js';

const ACTION_WORDS: readonly (readonly [RegExp, readonly BuildAction[]])[] = [
  [/^(size|new|build|required)$/u, ['size']],
  [/^(keep|existing|fixed)$/u, ['keep']],
  [/^(parallel|duplicate|beside|twin)$/u, ['parallel']],
  [/^(replace|renew)$/u, ['replace']],
  [/^(reline|clean)$/u, ['reline']],
  [/^(omit|leaveout|exclude|forbid|abandon)$/u, ['omit']],
  [/^(optional|candidate)$/u, ['size', 'omit']],
];
const STATION_WORDS: readonly (readonly [RegExp, Station['kind']])[] = [
  [/^(booster|pump)/u, 'pump'],
  [/^compressor/u, 'compressor'],
  [/^(regulator|prv|pressurereduc)/u, 'regulator'],
];
const DEFAULT_NEW_CIRCUITS = 3;
const MOST_CIRCUITS = 20;

export function splitWords(text: string): string[] {
  return text.split(/\s*[,;+|/]\s*|\s+or\s+/iu).filter((word) => word !== '');
}

export function readActions(text: string): BuildAction[] {
  return splitWords(text).flatMap((word) => {
    const actions = ACTION_WORDS.find(([pattern]) => pattern.test(headerKey(word)))?.[1];
    if (actions) return actions;
    throw new InputError(`must be one or more of ${BUILD_ACTIONS.join(', ')} or optional, not ${quote(word)}`);
  });
}

function readKind(text: string): Station['kind'] | undefined {
  const kind = STATION_WORDS.find(([pattern]) => pattern.test(headerKey(text)))?.[1];
  if (kind !== undefined || /^(pipe|line)$/iu.test(text)) return kind;
  throw new InputError(`must be booster, compressor or regulator, not ${quote(text)}`);
}

function plain({ value, unit }: WrittenQuantity): number {
  if (/^(p\.?u\.?|-|)$/iu.test(unit)) return value;
  throw new InputError(`must be a plain number, not one in ${unit}`);
}

function count(written: WrittenQuantity): number {
  const value = plain(written);
  if (Number.isInteger(value) && value >= 0 && value <= MOST_CIRCUITS) return value;
  throw new InputError(`must be a whole number from 0 to ${MOST_CIRCUITS}, not ${value}`);
}

/** Reads what a whole network asks of its corridors. */
export class TermCells {
  /** A column of reactances makes the network a grid. */
  readonly isGrid: boolean;
  private readonly columns: Columns;
  private readonly measures: Measures;
  private readonly at: Partial<Record<Role, Column>> = {};

  constructor(columns: Columns, measures: Measures) {
    this.columns = columns;
    this.measures = measures;
    const take = (...roles: Role[]): void => roles.forEach((role) => (this.at[role] = columns.find(role)));
    this.isGrid = measures.medium === 'dc' && columns.offers('reactance');
    take('tag');
    if (this.isGrid) take('reactance', 'limit', 'circuits', 'newCircuits', 'circuitPrice');
    else take('action', 'group', 'maxLoss');
    if (measures.medium !== 'dc') take('maxVelocity', 'station');
    if (this.at.station) take('stationPrice', measures.medium === 'water' ? 'maxLift' : 'maxRatio');
    const unit = this.at.reactance && /[([](.*)[)\]]$/u.exec(columns.table.headers[this.at.reactance.index])?.[1];
    if (unit && !/^(p\.?u\.?|per unit)(\D*100 ?MVA)?$/iu.test(unit)) {
      throw new InputError(`the reactance must be per unit on 100 MVA, not in ${quote(unit)}`, {
        line: columns.table.headerLine,
      });
    }
    if (this.at.reactance) this.at.reactance = { ...this.at.reactance, unit: '' };
  }

  read(row: TableRow): CorridorTerms {
    const { columns, at, measures } = this;
    return {
      actions: columns.read(row, columns.stated(row, at.action), readActions),
      group: columns.text(row, columns.stated(row, at.group)),
      tags: columns.read(row, at.tag, splitWords),
      maxVelocity: this.quantity(row, 'maxVelocity', measures.velocity),
      maxLoss: this.quantity(row, 'maxLoss', measures.loss),
      station: this.readStation(row),
      circuits: this.isGrid ? this.readCircuits(row) : undefined,
    };
  }

  private readStation(row: TableRow): Station | undefined {
    const kind = this.columns.read(row, this.columns.stated(row, this.at.station), readKind);
    const cost = this.quantity(row, 'stationPrice', this.measures.price);
    if (kind === undefined && cost) throw new InputError('has a price, but names no station', { line: row.line });
    const maxLift = this.quantity(row, 'maxLift', ({ value, unit }) => toSi(aboveZero(value), lengthUnit(unit)));
    return kind && { kind, cost, maxLift, maxRatio: this.quantity(row, 'maxRatio', plain) };
  }

  private readCircuits(row: TableRow): Circuits {
    const reactance = this.quantity(row, 'reactance', (written) => aboveZero(plain(written)));
    const cost = this.quantity(row, 'circuitPrice', this.measures.price);
    const mostNew = this.quantity(row, 'newCircuits', count) ?? (cost === undefined ? 0 : DEFAULT_NEW_CIRCUITS);
    if (reactance === undefined) throw new InputError('the corridor has no reactance', { line: row.line });
    if (mostNew > 0 && cost === undefined) throw new InputError('new circuits need a price', { line: row.line });
    const existing = this.quantity(row, 'circuits', count) ?? (cost === undefined ? 1 : 0);
    // As in MATPOWER, a limit of 0 is none.
    const limit = this.quantity(row, 'limit', (written) => atLeastZero(this.measures.flow(written))) || undefined;
    return { existing, mostNew, reactance, limit, cost: cost ?? 0 };
  }

  private quantity(row: TableRow, role: Role, convert: (written: WrittenQuantity) => number): number | undefined {
    return this.columns.quantity(row, this.columns.stated(row, this.at[role]), convert);
  }
}
