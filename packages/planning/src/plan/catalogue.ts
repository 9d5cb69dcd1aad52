import { InputError, withPlace } from '@pbnd/graph';
import type { InputFile, TableRow } from '@pbnd/network-files';
import { plainMedium } from '../media/measures.js';
import { levelScale, sizeScale } from '../media/levels.js';
import type { Columns } from '../network/columns.js';
import { PipeCells, readWall } from '../network/pipe-cells.js';
import { StudyTables } from '../network/study-tables.js';
import { isTotal } from '../network/table-rows.js';
import { isSimpleStudy } from '../study/read-study.js';
import type { NetworkStudy } from '../study/network-study.js';
import type { MediumName, PricedSize } from '../study/study.js';
import { formatQuantity } from '../units/format.js';
import { pricePerMetre, requirePriceUnit, splitPrice, type PriceUnit } from '../units/price.js';
import { requirePositive, splitQuantity, splitSize, type WrittenQuantity } from '../units/quantity.js';
import { toSi } from '../units/units.js';

export interface CatalogueSize {
  readonly label: string;
  /** The inner diameter in m, or the cross-section in m². */
  readonly size: number;
  /** The size that it is sold as, if that is not the bore. `maxSize` refers to it. */
  readonly nominalSize?: number;
  /** Both as for an existing pipe. */
  readonly roughness?: number;
  readonly roughnessHeight?: number;
  /** In the catalogue's money for each metre. */
  readonly price: number;
  readonly material?: string;
  /** As for an existing pipe. */
  readonly rating?: number;
  /** For each metre of an existing pipe of this size. */
  readonly reliningPrice?: number;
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
  /** Whether it lists the size 0, which lets a pipe that is to be sized be left out. */
  readonly listsNothing?: boolean;
  /** How the input was understood, for the report. */
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}

class CatalogueBuilder {
  private readonly medium: MediumName;
  private readonly sizes: CatalogueSize[] = [];
  private sizeUnit: string | undefined;
  private priceUnit: PriceUnit | undefined;
  private listsNothing = false;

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

  /** "PN 16" is 16 bar above the air, and so is a bare number under a header that says PN. */
  rating(text: string, unit = ''): number {
    const nominal = /^PN\s*/iu.test(text);
    const written = splitQuantity(text.replace(/^PN\s*/iu, ''));
    const scale = levelScale(this.medium, written.unit || (nominal ? 'barg' : unit));
    return toSi(requirePositive(written.value, text), scale);
  }

  /** Price lists write "build nothing" as the size 0. */
  add(entry: CatalogueSize): void {
    const { nominalSize, ...rest } = entry;
    const { label, material = '' } = entry;
    const named = label.includes(material) ? label : `${label} ${material}`;
    if (entry.size > 0) this.sizes.push({ ...(nominalSize === entry.size ? rest : entry), label: named });
    else this.listsNothing = true;
  }

  finish(illustrative: boolean): Catalogue {
    const { sizes, sizeUnit, priceUnit } = this;
    if (sizes.length === 0 || !sizeUnit || !priceUnit) throw new InputError('the catalogue has no sizes');
    const sorted = sizes.toSorted((a, b) => a.size - b.size || a.price - b.price);
    return { sizes: sorted, sizeUnit, priceUnit, illustrative, ...(this.listsNothing && { listsNothing: true }) };
  }
}

function fromList(list: readonly PricedSize[], medium: MediumName, illustrative: boolean): Catalogue {
  const builder = new CatalogueBuilder(medium);
  list.forEach(({ size, bore = size, roughness, price, label, material, rating, relining }, index) => {
    const entry = withPlace({ field: `catalogue.${index}.size` }, () => builder.size(splitSize(size), size.trim()));
    const amount = withPlace({ field: `catalogue.${index}.price` }, () => builder.price(splitPrice(price)));
    const inside = withPlace({ field: `catalogue.${index}.bore` }, () => builder.size(splitSize(bore), bore));
    const wall = withPlace({ field: `catalogue.${index}.roughness` }, () =>
      roughness === undefined ? {} : readWall(splitQuantity(String(roughness)), medium),
    );
    const more = withPlace({ field: `catalogue.${index}` }, () => ({
      ...(material !== undefined && { material }),
      ...(rating !== undefined && { rating: builder.rating(rating) }),
      ...(relining !== undefined && { reliningPrice: builder.price(splitPrice(relining)) }),
    }));
    const named = { nominalSize: entry.size, label: label ?? entry.label };
    builder.add({ size: inside.size, price: amount, ...named, ...wall, ...more });
  });
  return builder.finish(illustrative);
}

function fromTable(columns: Columns, medium: MediumName, isWhole: boolean): Catalogue {
  const pipes = new PipeCells(columns, medium, 'size');
  const [price, label] = [columns.find('price'), columns.find('label')];
  if (pipes.sizes.length === 0 || !price) throw columns.missing(pipes.sizes.length > 0 ? 'price' : 'size');
  const builder = new CatalogueBuilder(medium);
  const [materialAt, ratingAt, reliningAt] = (['material', 'pressureClass', 'reliningPrice'] as const).map((role) =>
    isWhole ? columns.find(role) : undefined,
  );
  const ratingUnit = ratingAt && /^PN\b/iu.test(columns.table.headers[ratingAt.index]) ? 'barg' : ratingAt?.unit;
  function wholeTerms(row: TableRow): Partial<CatalogueSize> {
    const rating = columns.read(row, columns.stated(row, ratingAt), (text) => builder.rating(text, ratingUnit));
    const reliningPrice = columns.quantity(row, columns.stated(row, reliningAt), (written) => builder.price(written));
    return isWhole ? { material: columns.text(row, materialAt), rating, reliningPrice } : {};
  }
  const hasSize = (row: TableRow): boolean =>
    pipes.sizes.some((column) => /^(DN|NPS)?\s*[\d.]/iu.test(columns.text(row, column) ?? ''));
  // A sheet's row of totals may add up the sizes too.
  const isSum = (row: TableRow): boolean => row === columns.table.rows.at(-1) && isTotal(row);
  for (const row of columns.dataRows((it) => hasSize(it) && !isSum(it))) {
    const pipe = pipes.read(row);
    const amount = columns.quantity(row, price, (written) => builder.price(written));
    if (pipe === undefined || amount === undefined) {
      throw new InputError('is empty', columns.table.place(row, (pipe ? price : pipes.sizes[0]).index));
    }
    const { named, ...inside } = pipe;
    const isNominal = /^DN\b/iu.test(columns.table.headers[named.column.index]);
    const entry = builder.size(named, isNominal ? `DN ${named.value}` : (columns.text(row, named.column) ?? ''));
    const name = columns.text(row, label) ?? entry.label;
    builder.add({ ...inside, nominalSize: entry.size, price: amount, label: name, ...wholeTerms(row) });
  }
  const assumptions = [`Columns read for the prices: ${columns.describe()}.`];
  return {
    ...builder.finish(false),
    assumptions,
    warnings: [...columns.warnings('catalogue'), ...pipes.warnings().map((warning) => `in the catalogue, ${warning}`)],
  };
}

/** The study's price list: its own list, a table or a sheet beside its corridors, or else the medium's illustrative one. */
export function readCatalogue(study: NetworkStudy, files: readonly InputFile[]): Catalogue {
  const { catalogue, medium } = study;
  if (typeof catalogue === 'object') return fromList(catalogue, medium, false);
  const tables = new StudyTables(study, files);
  if (!tables.has('catalogue')) return fromList(plainMedium(study).catalogue, medium, true);
  const {
    assumptions = [],
    warnings = [],
    ...prices
  } = tables.read('catalogue', (columns) => fromTable(columns, medium, !isSimpleStudy(study)));
  return {
    ...prices,
    assumptions: [...tables.assumptions('catalogue'), ...assumptions],
    warnings: [...tables.warnings('catalogue'), ...warnings],
  };
}
