export type Kind =
  | 'length'
  | 'area'
  | 'pressure'
  | 'mass flow'
  | 'volume flow'
  | 'normal volume flow'
  | 'power'
  | 'voltage'
  | 'current'
  | 'temperature';

/** How a unit relates to SI: `si = value · factor + offset`. */
export interface Scale {
  readonly symbol: string;
  readonly factor: number;
  readonly offset?: number;
}

export interface Unit extends Scale {
  readonly kind: Kind;
  /** What a pressure is measured from, if its unit says so. */
  readonly reference?: 'vacuum' | 'atmosphere';
}

export const ATMOSPHERE = 101_325;
export const BAR = 1e5;
export const ZERO_CELSIUS = 273.15;

const INCH = 0.0254;
const FOOT = 12 * INCH;
const US_GALLON = 231 * INCH ** 3;
const PSI = 6894.757293168;
const HOUR = 3600;
const DAY = 24 * HOUR;
const YEAR = 365 * DAY;
/** Normal volumes are at 0 °C, standard ones at 15 °C, and standard cubic feet at 60 °F; all at one atmosphere. */
const STANDARD_CUBIC_METRE = ZERO_CELSIUS / (ZERO_CELSIUS + 15);
const STANDARD_CUBIC_FOOT = (FOOT ** 3 * ZERO_CELSIUS) / (ZERO_CELSIUS + 140 / 9);

/** Spellings, of which the first is the symbol, and the factor. */
type Entry = readonly [spellings: string, factor: number];

const PERIODS: readonly Entry[] = [
  ['s sec second', 1],
  ['min minute', 60],
  ['h hr hour', HOUR],
  ['d day', DAY],
  ['a y yr year', YEAR],
];

function rates(...amounts: Entry[]): Entry[] {
  return amounts.flatMap(([amount, size]) =>
    PERIODS.map(([period, seconds]): Entry => {
      const spellings = amount.split(' ').flatMap((top) => period.split(' ').map((bottom) => `${top}/${bottom}`));
      return [spellings.join(' '), size / seconds];
    }),
  );
}

function prefixed(symbol: string, prefixes: readonly string[], factor = 1): Entry[] {
  return prefixes.map((prefix, power) => [prefix + symbol, factor * 1000 ** power]);
}

const PRESSURES: readonly Entry[] = [['bar', BAR], ['mbar', 100], ['psi', PSI], ...prefixed('Pa', ['', 'k', 'M'])];

const ENTRIES: readonly (readonly [Kind, readonly Entry[]])[] = [
  [
    'length',
    [
      ['µm um micron microns', 1e-6],
      ['mm millimetre millimetres millimeter millimeters', 1e-3],
      ['cm', 1e-2],
      ['m metre metres meter meters mH2O mWC mWS masl ma.s.l. mamsl mAOD mAHD mMSL müNN mNHN', 1],
      ['km kilometre kilometres kilometer kilometers', 1e3],
      ['in inch inches " ” ′′', INCH],
      ['ft foot feet ftasl ftamsl ftMSL', FOOT],
      ['mi mile miles', 5280 * FOOT],
    ],
  ],
  [
    'area',
    [
      ['mm² sqmm', 1e-6],
      ['cm²', 1e-4],
      ['m²', 1],
      ['kcmil', (Math.PI / 4) * INCH ** 2 * 1e-3],
    ],
  ],
  ['pressure', PRESSURES],
  ['mass flow', rates(['kg', 1], ['t tonne tonnes', 1e3], ['kt', 1e6], ['Mt', 1e9])],
  [
    'volume flow',
    [
      ...rates(['L litre litres liter liters', 1e-3], ['m³', 1], ['ML', 1e3]),
      ['LPS', 1e-3],
      ['LPM', 1e-3 / 60],
      ['CMS', 1],
      ['CMH', 1 / HOUR],
      ['CMD', 1 / DAY],
      ['MLD', 1e3 / DAY],
      ['IMGD', 4546.09 / DAY],
      ['AFD', (43_560 * FOOT ** 3) / DAY],
      ['gpm', US_GALLON / 60],
      ['MGD', (1e6 * US_GALLON) / DAY],
      ['cfs ft³/s', FOOT ** 3],
    ],
  ],
  [
    'normal volume flow',
    [
      ...rates(['Nm³', 1], ['Sm³', STANDARD_CUBIC_METRE], ['MSm³', 1e6 * STANDARD_CUBIC_METRE]),
      ['MMscfd MMscf/d', (1e6 * STANDARD_CUBIC_FOOT) / DAY],
    ],
  ],
  ['power', [...prefixed('W', ['', 'k', 'M', 'G']), ...rates(...prefixed('Wh', ['k', 'M', 'G', 'T'], 1000 * HOUR))]],
  ['voltage', prefixed('V', ['', 'k'])],
  ['current', prefixed('A', ['', 'k'])],
  ['temperature', [['K', 1]]],
];

function simplify(spelling: string): string {
  return spelling
    .normalize('NFKC')
    .replace(/\sper\s/giu, '/')
    .replace(/[\s^()]/gu, '')
    .toLowerCase();
}

function listUnits(): Map<string, Unit> {
  const units = new Map<string, Unit>();
  function add(spellings: string, unit: Omit<Unit, 'symbol'>): void {
    const names = spellings.split(' ');
    for (const name of names) units.set(simplify(name), { symbol: names[0], ...unit });
  }
  for (const [kind, entries] of ENTRIES) for (const [spellings, factor] of entries) add(spellings, { kind, factor });
  for (const [symbol, factor] of PRESSURES) {
    add(`${symbol}a ${symbol}abs`, { kind: 'pressure', factor, reference: 'vacuum' });
    add(`${symbol}g`, { kind: 'pressure', factor, reference: 'atmosphere' });
  }
  add('°C degC C celsius', { kind: 'temperature', factor: 1, offset: ZERO_CELSIUS });
  add('°F degF F fahrenheit', { kind: 'temperature', factor: 5 / 9, offset: ZERO_CELSIUS - 160 / 9 });
  return units;
}

const UNITS = /* @__PURE__ */ listUnits();

/** The unit of that spelling, in any case and spacing; but a deliberate "mW" or "mL" is never taken for mega. */
export function findUnit(spelling: string): Unit | undefined {
  const unit = UNITS.get(spelling) ?? UNITS.get(simplify(spelling));
  return unit?.symbol.startsWith('M') && /^m[A-Z]/u.test(spelling.trim()) ? undefined : unit;
}

export function toSi(value: number, { factor, offset = 0 }: Scale): number {
  return value * factor + offset;
}

export function fromSi(value: number, { factor, offset = 0 }: Scale): number {
  return (value - offset) / factor;
}
