// The settings of a study as fields. Planning checks what is typed, and its fault is shown under the field.
import { quote } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import type { MediumName, StudyLoading } from '@pbnd/planning';
import { withUnit } from '../tables/sheet.js';
import type { Survey } from '../work/survey.js';
import type { Settings, StudyWork } from '../work/work.js';

interface Context {
  readonly work: StudyWork;
  readonly survey: Survey;
  readonly medium?: MediumName;
}

export interface Field {
  readonly name: keyof Settings;
  /** "pressure" in it becomes "voltage" for power. */
  readonly label: string;
  /** What holds if it is empty. */
  readonly usual?: string;
  readonly usualInFeet?: string;
  /** Default: a quantity. */
  readonly kind?: 'number' | 'list' | 'loadings' | 'columns';
  /** Of a bare number: a unit, or which of the network's. */
  readonly unit?: string;
  readonly options?: Readonly<Record<string, string>>;
  /** A field that holds a value is shown in any case. */
  readonly applies?: (context: Context) => boolean;
}

const isWhole = ({ work }: Context): boolean => !work.pair;
const hasPipes = ({ survey }: Context): boolean => !survey.isGrid;
const hasLevels = (context: Context): boolean => isWhole(context) && hasPipes(context);
const isFluid = (context: Context): boolean => isWhole(context) && context.medium !== 'dc';
const isWater = (context: Context): boolean => isWhole(context) && context.medium === 'water';
const isGas = ({ medium }: Context): boolean => medium === 'hydrogen' || medium === 'natural-gas';

export const LEADING_FIELDS: readonly Field[] = [
  { name: 'minPressure', label: 'Least pressure', unit: 'pressure', usual: 'as in the files', applies: hasLevels },
  {
    ...{ name: 'maxPressure', label: 'Greatest pressure', unit: 'pressure', usual: 'no limit' },
    applies: (context) => hasLevels(context) && context.medium !== 'water',
  },
  {
    name: 'growth',
    label: 'Growth factor',
    kind: 'number',
    usual: '1',
    applies: ({ survey }) => survey.isGrid === true,
  },
];

export const FIELD_GROUPS: Readonly<Record<string, readonly Field[]>> = {
  Limits: [
    {
      name: 'minPressure',
      label: 'Least pressure',
      unit: 'pressure',
      usual: 'only at the sink',
      applies: (context) => !isWhole(context),
    },
    { name: 'maxPressure', label: 'Greatest pressure', unit: 'pressure', usual: 'no limit', applies: isWater },
    {
      name: 'maxVelocity',
      label: 'Greatest velocity',
      usual: 'such as 2 m/s',
      usualInFeet: 'such as 6 ft/s',
      applies: isFluid,
    },
    {
      name: 'maxLoss',
      label: 'Greatest loss',
      usual: 'such as 10 m/km',
      usualInFeet: 'as 10 ft/1000 ft',
      applies: isFluid,
    },
  ],
  Loadings: [
    { name: 'peakFactor', label: 'Peak factor', kind: 'number', usual: '1', applies: isWhole },
    { name: 'growth', label: 'Growth factor', kind: 'number', usual: '1', applies: isWhole },
    { name: 'loadings', label: 'Further loadings', kind: 'loadings', usual: 'such as night=0.3', applies: isWhole },
    { name: 'fireFlow', label: 'Fire flow', unit: 'flow', usual: 'none', applies: isWater },
    { name: 'fireNodes', label: 'Fires at', kind: 'list', usual: 'each demand', applies: isWater },
    { name: 'firePressure', label: 'Least in a fire', unit: 'pressure', usual: 'as usual', applies: isWater },
    { name: 'outages', label: 'Any one may fail', kind: 'list', usual: 'ids, or all', applies: isWhole },
    { name: 'outagePressure', label: 'Least in an outage', unit: 'pressure', usual: 'as usual', applies: hasLevels },
  ],
  'What may be built': [
    { name: 'reuse', label: 'Price of reuse', usual: 'free, or 20 %', applies: hasPipes },
    { name: 'parallel', label: 'Side by side', kind: 'number', usual: '1', applies: hasPipes },
    { name: 'maxSize', label: 'Largest size', unit: 'size', usual: 'any', applies: hasPipes },
    { name: 'split', label: 'Two sizes from', unit: 'length', usual: 'never', applies: hasLevels },
    {
      ...{ name: 'sizing', label: 'Sizing', options: { '': 'Price list', continuous: 'Any size' } },
      applies: (context) => !isWhole(context),
    },
  ],
  Pumping: [
    { name: 'pumps', label: 'Choose the lift at', kind: 'list', usual: 'sources, pumps', applies: isWater },
    {
      name: 'maxLift',
      label: 'Greatest lift',
      unit: 'height',
      usual: '100 m',
      usualInFeet: '328 ft',
      applies: isWater,
    },
    { name: 'liftStep', label: 'Step of lift', unit: 'height', applies: () => false },
    { name: 'pumpPrice', label: 'Price of a pump', usual: 'as 900 EUR/kW', applies: isWater },
    { name: 'tariff', label: 'Tariff', usual: 'as 0.15 EUR/kWh', applies: isWater },
    { name: 'efficiency', label: 'Efficiency', unit: '%', usual: '75 %', applies: isWater },
    { name: 'hours', label: 'Hours a day', kind: 'number', usual: '24 over the peak', applies: isWater },
    { name: 'years', label: 'Years', kind: 'number', usual: '20', applies: isWater },
    { name: 'discountRate', label: 'Discount rate', unit: '%', usual: '5 %', applies: isWater },
  ],
  Physics: [
    { name: 'roughness', label: 'Roughness', usual: 'as usual', applies: ({ medium }) => medium !== 'dc' },
    {
      ...{ name: 'temperature', label: 'Temperature', unit: '°C', usual: 'as usual' },
      applies: (context) => hasPipes(context) && context.medium !== 'water',
    },
    { name: 'heatingValue', label: 'Heating value', options: { '': 'Lower', higher: 'Higher' }, applies: isGas },
    {
      ...{ name: 'conductor', label: 'Conductor', options: { '': 'Copper', aluminium: 'Aluminium' } },
      applies: (context) => hasPipes(context) && context.medium === 'dc',
    },
  ],
  'Reading the files': [
    {
      name: 'columns',
      label: 'Columns',
      kind: 'columns',
      usual: 'as length=dist:km',
      applies: ({ work }) => work.files.length > 0,
    },
    { name: 'detour', label: 'Detour factor', kind: 'number', usual: '1', applies: ({ survey }) => survey.geographic },
    { name: 'snap', label: 'Join ends within', unit: 'm', usual: '1 m', applies: ({ survey }) => survey.geographic },
  ],
};

/** The fields to show of these. */
export function fieldsFor(fields: readonly Field[], work: StudyWork, survey: Survey): Field[] {
  const context = { work, survey, medium: work.study.medium };
  const shows = ({ name, applies }: Field): boolean => work.study[name] !== undefined || (applies?.(context) ?? true);
  const leading = LEADING_FIELDS.filter(({ applies }) => applies?.(context));
  if (fields === LEADING_FIELDS) return leading;
  return fields.filter((field) => shows(field) && !leading.some(({ name }) => name === field.name));
}

/** A setting as it is typed. */
export function settingText(value: unknown): string {
  if (Array.isArray(value)) return value.map(settingText).join(', ');
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  const { name, factor = 1, minPressure } = (value ?? {}) as Partial<StudyLoading>;
  return name === undefined ? '' : `${name}=${factor}${minPressure ? `@${minPressure}` : ''}`;
}

export function fieldText({ kind }: Field, value: unknown): string {
  return settingText(kind === 'columns' ? Object.entries(value ?? {}).map((entry) => entry.join('=')) : value);
}

function readColumn(text: string): [string, string] {
  const match = /^([^=]+)=(.*)$/.exec(text);
  if (match === null) throw new Error(`write a role and a column, as in length=dist:km, not ${quote(text)}`);
  return [match[1].trim(), match[2].trim()];
}

function readLoading(text: string): StudyLoading {
  const [, name = '', digits = '', minPressure] =
    /^([^=]+)=([^@]+)(?:@(.+))?$/.exec(text) ?? ([] as (string | undefined)[]);
  const factor = parseDecimal(digits.trim());
  if (factor === undefined) throw new Error(`write a name and a factor, as in night=0.3, not ${quote(text)}`);
  return { name: name.trim(), factor, ...(minPressure && { minPressure }) };
}

export function readSetting({ kind, unit, name }: Field, text: string, { units }: Survey): unknown {
  const words = text.split(',').map((word) => word.trim());
  if (text === '') return undefined;
  if (kind === 'number') return parseDecimal(text) ?? text;
  if (kind === 'list') return text === 'all' && name !== 'pumps' ? text : words.filter(Boolean);
  if (kind === 'columns') return Object.fromEntries(words.filter(Boolean).map(readColumn));
  if (kind === 'loadings') return words.filter(Boolean).map(readLoading);
  return withUnit(text, units && unit && unit in units ? units[unit as keyof typeof units] : unit);
}
