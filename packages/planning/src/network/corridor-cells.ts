import { InputError } from '@pbnd/graph';
import type { TableRow } from '@pbnd/network-files';
import { levelScale, sizeScale } from '../media/levels.js';
import type { MediumName } from '../study/study.js';
import { lengthUnit } from '../units/quantity.js';
import { toSi } from '../units/units.js';
import type { Column, Columns } from './columns.js';
import type { DraftCorridor } from './draft.js';
import type { ExistingPipe } from './network.js';

/** What people type for "there is none". */
const NOTHING = /^(-+|–|—|n\/?a|#n\/a|nan|no|none|null)$/iu;

function atLeastZero(value: number): number {
  if (value >= 0) return value;
  throw new InputError(`must be at least 0, not ${value}`);
}

/** Reads what table rows and GeoJSON features have in common: all but the ends and the course. */
export class CorridorCells {
  /** The first that a row has used. */
  lengthUnit: string | undefined;
  private readonly columns: Columns;
  private readonly medium: MediumName;
  private readonly at: Record<'id' | 'name' | 'length' | 'costFactor' | 'existing' | 'rating', Column | undefined>;

  constructor(columns: Columns, medium: MediumName) {
    this.columns = columns;
    this.medium = medium;
    this.at = {
      id: columns.find('id'),
      name: columns.find('name'),
      length: columns.find('length'),
      costFactor: columns.find('costFactor'),
      existing: columns.find('existing'),
      rating: medium === 'dc' ? undefined : columns.find('rating'),
    };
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
    return { key, name: columns.text(row, at.name), length, costFactor, existing: this.readExisting(row) };
  }

  warnings(): string[] {
    return this.columns.misspellings(['length', 'costFactor', 'existing']);
  }

  private readExisting(row: TableRow): ExistingPipe | undefined {
    const { columns, at, medium } = this;
    const filled = (column?: Column): Column | undefined =>
      NOTHING.test(columns.text(row, column) ?? '') ? undefined : column;
    if (columns.text(row, at.existing) === '0') return undefined;
    const size = columns.quantity(row, filled(at.existing), ({ value, unit }) =>
      toSi(atLeastZero(value), sizeScale(medium, unit)),
    );
    if (!size) return undefined;
    const rating = columns.quantity(row, filled(at.rating), ({ value, unit }) =>
      toSi(atLeastZero(value), levelScale(medium, unit)),
    );
    return { size, rating };
  }
}
