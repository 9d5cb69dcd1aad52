import { InputError, quote } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import { sizeScale } from '../media/levels.js';
import { requireCoefficient } from '../media/water.js';
import type { MediumName } from '../study/study.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { ExistingPipe } from './network.js';
import { warnOf } from './unused.js';

type Wall = Pick<ExistingPipe, 'roughness' | 'roughnessHeight'>;

export function atLeastZero(value: number): number {
  if (value >= 0) return value;
  throw new InputError(`must be at least 0, not ${value}`);
}

/** A length, or for water a bare Hazen-Williams C. */
export function readWall({ value, unit }: WrittenQuantity, medium: MediumName): Wall {
  if (medium === 'dc') throw new InputError('does not apply to the medium dc');
  if (medium === 'water' && /^(-|c|hw|)$/iu.test(unit)) return { roughness: requireCoefficient(value) };
  const height = toSi(atLeastZero(value), lengthUnit(unit));
  if (medium === 'water') return { roughnessHeight: height };
  if (height > 0) return { roughness: height };
  throw new InputError('must be above 0');
}

/** A pipe as a row describes it. Sizes are in SI. */
export interface PipeDescription extends Wall {
  /** The bore if it is known, and else the nominal size. */
  readonly size: number;
  /** The size that the pipe goes by, as it is written, and the column of that. */
  readonly named: WrittenQuantity & { readonly size: number; readonly column: Column };
}

/** Reads the size and the wall of a pipe, in a price list or a table of corridors. */
export class PipeCells {
  /** The columns that can give a size: nominal, outer and inner. */
  readonly sizes: readonly Column[];
  /** The rows that leave the bore empty, though the table has a column for it. */
  private readonly boreless: number[] = [];
  private readonly columns: Columns;
  private readonly medium: MediumName;
  private readonly at: Partial<Record<'nominal' | 'bore' | 'outer' | 'thickness' | 'ratio' | 'roughness', Column>>;

  constructor(columns: Columns, medium: MediumName, role: 'size' | 'existing') {
    this.columns = columns;
    this.medium = medium;
    const at: PipeCells['at'] = { nominal: columns.find(role) };
    if (medium !== 'dc' && !columns.isTurnedOff(role)) {
      at.bore = columns.find('bore');
      const isDerived = !at.bore && (columns.offers('wallThickness') || columns.offers('sdr'));
      if (at.bore ?? isDerived) at.outer = columns.find('outerDiameter');
      if (at.outer) at.thickness = columns.find('wallThickness');
      if (at.bore ?? at.outer ?? at.nominal) {
        at.ratio = columns.find('sdr');
        at.roughness = columns.findReadable('roughness', (written) => readWall(written, medium));
      }
    }
    this.at = at;
    this.sizes = [at.nominal, at.outer, at.bore].filter((column) => column !== undefined);
  }

  /** Undefined if the row gives no size. */
  read(row: TableRow): PipeDescription | undefined {
    const { columns, at } = this;
    const [nominal, outer, bore] = [at.nominal, at.outer, at.bore].map((column) => this.length(row, column));
    const named = nominal ?? outer ?? bore;
    if (named === undefined || named.size === 0) return named && { size: 0, named };
    const inner = bore?.size || this.boreWithin(row, outer?.size ?? named.size);
    if (inner === undefined && (at.bore ?? at.thickness ?? at.ratio)) this.boreless.push(row.line);
    const size = inner ?? nominal?.size;
    const place = columns.table.place(row, (bore ?? outer ?? named).column.index);
    if (size === undefined) throw new InputError('needs a wall thickness or an SDR to give the bore', place);
    if (size <= 0) throw new InputError('the wall leaves no bore', place);
    if (size > 3 * named.size || size < named.size / 3) {
      throw new InputError(
        `the bore does not fit the size ${quote(columns.text(row, named.column))}; check the units`,
        place,
      );
    }
    const wall = columns.quantity(row, columns.stated(row, at.roughness), (written) => readWall(written, this.medium));
    return { size, named, ...wall };
  }

  warnings(): string[] {
    return warnOf(this.columns.nouns.row, this.boreless, 'no bore is given, so the nominal size is taken as the bore');
  }

  /** Whether the row gives a roughness, which without a size describes nothing. */
  hasWall(row: TableRow): boolean {
    return this.columns.stated(row, this.at.roughness) !== undefined;
  }

  private length(row: TableRow, column: Column | undefined): PipeDescription['named'] | undefined {
    if (column === undefined) return undefined;
    if (this.columns.text(row, column) === '0') return { value: 0, unit: column.unit, size: 0, column };
    return this.columns.quantity(row, this.columns.stated(row, column), ({ value, unit }) => {
      return { value, unit, size: toSi(atLeastZero(value), sizeScale(this.medium, unit)), column };
    });
  }

  /** A pipe that has an SDR, the ratio of its diameter to its wall, is named for its outer diameter. */
  private boreWithin(row: TableRow, outer: number): number | undefined {
    const { columns, at } = this;
    const thickness = columns.stated(row, at.outer) && this.length(row, at.thickness);
    if (thickness) return outer - 2 * thickness.size;
    return columns.read(row, columns.stated(row, at.ratio), (text) => {
      const ratio = Number(text.replace(/^SDR\s*/iu, '').replace(',', '.'));
      if (ratio > 2) return outer * (1 - 2 / ratio);
      throw new InputError(`must be a ratio such as 11 or 17, not ${quote(text)}`);
    });
  }
}
