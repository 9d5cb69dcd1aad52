import { InputError } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import type { Measures } from '../media/measures.js';
import { levelScale } from '../media/levels.js';
import type { MediumName } from '../study/study.js';
import { lengthUnit, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { DraftCorridor } from './draft.js';
import type { ExistingPipe } from './network.js';
import { findElevation, readElevation } from './node-table.js';
import { atLeastZero, PipeCells } from './pipe-cells.js';
import { TermCells } from './term-cells.js';
import { warnOf } from './unused.js';

type CellRole = 'id' | 'name' | 'length' | 'costFactor' | 'rating' | 'minorLoss' | 'fromElevation' | 'toElevation';

function lossCoefficient({ value, unit }: WrittenQuantity): number {
  if (/^(-|k|)$/iu.test(unit)) return atLeastZero(value);
  throw new InputError('must be a plain number of velocity heads, such as 2.5');
}

/** Reads what table rows and GeoJSON features have in common: all but the ends and the course. */
export class CorridorCells {
  /** The first that a row has used. */
  lengthUnit: string | undefined;
  private readonly columns: Columns;
  private readonly medium: MediumName;
  private readonly pipes: PipeCells;
  private readonly at: Record<CellRole, Column | undefined>;
  /** The rows that describe an existing pipe but give it no size. */
  private readonly sizeless: number[] = [];

  /** Only in a whole network. */
  readonly terms: TermCells | undefined;

  constructor(columns: Columns, medium: MediumName, measures?: Measures) {
    this.columns = columns;
    this.medium = medium;
    this.pipes = new PipeCells(columns, medium, 'existing');
    const hasPipes = this.pipes.sizes.length > 0;
    this.at = {
      id: columns.find('id'),
      name: columns.find('name'),
      length: columns.find('length'),
      costFactor: columns.find('costFactor'),
      rating: hasPipes && medium !== 'dc' ? columns.find('rating') : undefined,
      minorLoss: hasPipes && medium === 'water' ? columns.findReadable('minorLoss', lossCoefficient) : undefined,
      fromElevation: findElevation(columns, medium, 'fromElevation'),
      toElevation: findElevation(columns, medium, 'toElevation'),
    };
    this.terms = measures && new TermCells(columns, measures);
  }

  /** Without an id, the corridor's key is its number from 1. */
  read(row: TableRow, index: number): Omit<DraftCorridor, 'from' | 'to'> {
    const { columns, at } = this;
    const length = columns.quantity(row, at.length, ({ value, unit }) => {
      const scale = lengthUnit(unit);
      this.lengthUnit ??= scale.symbol;
      return toSi(atLeastZero(value), scale);
    });
    const costFactor = columns.quantity(row, at.costFactor, ({ value, unit }) => {
      if (unit === '%' || unit === '' || unit === at.costFactor?.unit)
        return atLeastZero(value) / (unit === '%' ? 100 : 1);
      throw new InputError('must be a plain number, such as 1.5');
    });
    const key = columns.text(row, at.id) ?? String(index + 1);
    const endElevations =
      (at.fromElevation ?? at.toElevation) &&
      [at.fromElevation, at.toElevation].map((column) => readElevation(columns, row, column));
    const terms = this.terms?.read(row);
    return {
      ...terms,
      key,
      name: columns.text(row, at.name),
      length: length ?? (terms?.circuits || (terms?.station && at.length) ? 0 : undefined),
      costFactor,
      existing: this.readExisting(row),
      endElevations,
    };
  }

  warnings(): string[] {
    const remark = 'a roughness, rating or minor loss is not used, as it counts only for an existing pipe';
    return [...this.pipes.warnings(), ...warnOf(this.columns.nouns.row, this.sizeless, remark)];
  }

  private readExisting(row: TableRow): ExistingPipe | undefined {
    const { columns, at, medium } = this;
    const pipe = this.pipes.read(row);
    const [ratingAt, lossAt] = [columns.stated(row, at.rating), columns.stated(row, at.minorLoss)];
    if (!pipe?.size) {
      const isSet = (column?: Column): boolean => /[1-9]/u.test(columns.text(row, column) ?? '');
      if (this.pipes.hasWall(row) || isSet(ratingAt) || isSet(lossAt)) this.sizeless.push(row.line);
      return undefined;
    }
    const rating = columns.quantity(row, ratingAt, ({ value, unit }) =>
      toSi(atLeastZero(value), levelScale(medium, unit)),
    );
    const { size, roughness, roughnessHeight } = pipe;
    return { size, roughness, roughnessHeight, rating, minorLoss: columns.quantity(row, lossAt, lossCoefficient) };
  }
}
