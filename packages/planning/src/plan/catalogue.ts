import { InputError, withPlace } from '@pbnd/graph';
import type { InputFile } from '@pbnd/network-files';
import { readDuty } from '../media/duty.js';
import { sizeScale } from '../media/levels.js';
import { Columns } from '../network/columns.js';
import { checkColumnMap, withTable } from '../network/roles.js';
import { findStudyFile } from '../study/study-files.js';
import type { MediumName, PricedSize, Study } from '../study/study.js';
import { formatQuantity } from '../units/format.js';
import { pricePerMetre, requirePriceUnit, splitPrice, type PriceUnit } from '../units/price.js';
import { splitSize, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';

export interface CatalogueSize {
  readonly label: string;
  /** The inner diameter in m, or the cross-section in m². */
  readonly size: number;
  /** In the catalogue's money for each metre. */
  readonly price: number;
}

/** A price list, as plain data. */
export interface Catalogue {
  /** From small to large. */
  readonly sizes: readonly CatalogueSize[];
  /** The units of its first entry, which the report uses. */
  readonly sizeUnit: string;
  readonly priceUnit: PriceUnit;
  /** Whether this is the built-in list, whose prices are only an illustration. */
  readonly illustrative: boolean;
}

class CatalogueBuilder {
  private readonly medium: MediumName;
  private readonly sizes: CatalogueSize[] = [];
  private sizeUnit: string | undefined;
  private priceUnit: PriceUnit | undefined;

  constructor(medium: MediumName) {
    this.medium = medium;
  }

  size({ value, unit }: WrittenQuantity, text: string): Omit<CatalogueSize, 'price'> {
    const scale = sizeScale(this.medium, unit);
    if (value < 0) throw new InputError(`a size must be at least 0, not ${value}`);
    this.sizeUnit ??= scale.symbol;
    const label = /^(DN|NPS)/iu.test(text) ? text : formatQuantity(value, scale.symbol).replace(',', '');
    return { size: toSi(value, scale), label };
  }

  price({ value, unit }: WrittenQuantity): number {
    const priceUnit = requirePriceUnit(unit);
    this.priceUnit ??= priceUnit;
    return pricePerMetre(value, priceUnit, this.priceUnit);
  }

  /** Price lists write "build nothing" as the size 0. */
  add(entry: CatalogueSize): void {
    if (entry.size > 0) this.sizes.push(entry);
  }

  finish(illustrative: boolean): Catalogue {
    const { sizes, sizeUnit, priceUnit } = this;
    if (sizes.length === 0 || !sizeUnit || !priceUnit) throw new InputError('the catalogue has no sizes');
    return { sizes: sizes.toSorted((a, b) => a.size - b.size || a.price - b.price), sizeUnit, priceUnit, illustrative };
  }
}

function fromList(list: readonly PricedSize[], medium: MediumName, illustrative: boolean): Catalogue {
  const builder = new CatalogueBuilder(medium);
  list.forEach(({ size, price, label }, index) => {
    const entry = withPlace({ field: `catalogue.${index}.size` }, () => builder.size(splitSize(size), size.trim()));
    const amount = withPlace({ field: `catalogue.${index}.price` }, () => builder.price(splitPrice(price)));
    builder.add({ size: entry.size, price: amount, label: label ?? entry.label });
  });
  return builder.finish(illustrative);
}

function fromTable(columns: Columns, medium: MediumName): Catalogue {
  const [size, price, label] = [columns.find('size'), columns.find('price'), columns.find('label')];
  if (!size || !price) throw columns.missing(size ? 'price' : 'size');
  const prefix = /^DN\b/iu.test(columns.table.headers[size.index]) ? 'DN ' : '';
  const builder = new CatalogueBuilder(medium);
  for (const row of columns.table.rows) {
    const entry = columns.quantity(row, size, (written) =>
      builder.size(written, prefix ? prefix + String(written.value) : (columns.text(row, size) ?? '')),
    );
    const amount = columns.quantity(row, price, (written) => builder.price(written));
    if (entry === undefined || amount === undefined) {
      throw new InputError('is empty', columns.table.place(row, (entry ? price : size).index));
    }
    builder.add({ size: entry.size, price: amount, label: columns.text(row, label) ?? entry.label });
  }
  return builder.finish(false);
}

/** The study's price list: its own list, the table that it names, or else the medium's illustrative one. */
export function readCatalogue(study: Study, files: readonly InputFile[]): Catalogue {
  const { catalogue, medium } = study;
  if (typeof catalogue !== 'string') {
    return fromList(catalogue ?? readDuty(study).medium.catalogue, medium, catalogue === undefined);
  }
  const columns = checkColumnMap(study.columns);
  return withTable(findStudyFile(catalogue, files), 'catalogue', columns, (table) =>
    fromTable(new Columns(table, columns), medium),
  );
}
