import { InputError, quote } from '@pbnd/graph';
import type { Nodes } from './nodes.js';
import { readOptions, type Options } from './options.js';
import { choiceAt, hasKeyword, newKey, numberAt, pointOf, referenceAt } from './sections.js';
import type { Draft, Row, Sections } from './sections.js';
import { FOOT } from './units.js';
import type { WaterPipe, WaterPump, WaterValve } from './water-network.js';

type Pipe = Draft<WaterPipe> & { vertices: [number, number][] };
type Ends = Pick<WaterPipe, 'key' | 'from' | 'to'>;
type Curves = ReadonlyMap<string, readonly (readonly [number, number])[]>;
export type Link = Draft<WaterPipe> | Draft<WaterPump> | Draft<WaterValve>;

export interface Links {
  readonly all: ReadonlyMap<string, Link>;
  readonly pipes: ReadonlyMap<string, Pipe>;
  readonly pumps: readonly WaterPump[];
  readonly valves: readonly WaterValve[];
  /** The speeds that patterns give pumps at time 0. */
  readonly patternSpeeds: ReadonlyMap<Link, number>;
}

interface Context {
  readonly sections: Sections;
  readonly options: Options;
  readonly curves: Curves;
}

const VALVE_TYPES = ['PRV', 'PSV', 'PBV', 'FCV', 'TCV', 'PCV', 'GPV'] as const;
const DEFAULT_ROUGHNESS = { 'hazen-williams': '130', 'darcy-weisbach': '0.0005', manning: '0.01' };
/** Head times flow of one horsepower, in m⁴/s, and its kilowatts; by EPANET's factors. */
const HORSEPOWER = 8.814 * FOOT ** 4;
const KILOWATTS_PER_HORSEPOWER = 0.7457;

function readCurves(rows: readonly Row[]): Curves {
  const curves = new Map<string, [number, number][]>();
  for (const row of rows) {
    const points = curves.get(row.words[0]) ?? [];
    points.push([numberAt(row, 1, 'x'), numberAt(row, 2, 'y')]);
    curves.set(row.words[0], points);
  }
  return curves;
}

function headCurveAt(row: Row, column: number, { curves, options: { units } }: Context): [number, number][] {
  return referenceAt(row, column, 'curve', curves).map(([flow, head]) => [flow * units.flow, head * units.length]);
}

/** EPANET fills in a short row by the options that it has read so far, whatever the units turn out to be. */
function withDefaults(row: Row, { sections }: Context): Row {
  if (row.words.length >= 6) return row;
  const { units, headloss } = readOptions(sections.rows('OPTIONS').filter(({ line }) => line < row.line));
  const defaults = [...(units.lengthName === 'm' ? ['100', '254'] : ['330', '10']), DEFAULT_ROUGHNESS[headloss]];
  const taken = ['length', 'diameter', 'roughness'].map((name, at) => `${name} ${defaults[at]}`);
  const given = row.words.length - 3;
  sections.warn(row, `a pipe lacks columns, and gets EPANET's ${taken.slice(given).join(', ')}`);
  return { line: row.line, words: [...row.words, ...defaults.slice(given)] };
}

function readPipe(row: Row, ends: Ends, { sections, options: { units, headloss } }: Context): Pipe {
  const length = numberAt(row, 3, 'length', 'nonNegative') * units.length;
  const diameter = numberAt(row, 4, 'diameter', 'positive') * units.diameter;
  const roughness =
    headloss === 'darcy-weisbach'
      ? (numberAt(row, 5, 'roughness', 'nonNegative') * units.length) / 1000
      : numberAt(row, 5, 'roughness', 'positive');
  if (headloss === 'darcy-weisbach' && roughness >= diameter) sections.warn(row, 'a pipe is rougher than it is wide');
  // The status may stand in the place of the minor loss.
  const statusColumn = row.words.length === 7 && /^[a-z]/i.test(row.words[6]) ? 6 : 7;
  const minorLoss = row.words.length > 6 && statusColumn === 7 ? numberAt(row, 6, 'minor loss', 'nonNegative') : 0;
  const status =
    row.words.length > statusColumn ? choiceAt(row, statusColumn, 'status', ['OPEN', 'CLOSED', 'CV']) : 'OPEN';
  const pipe = { ...ends, length, diameter, roughness, minorLoss, open: status !== 'CLOSED', vertices: [] };
  return status === 'CV' ? { ...pipe, checkValve: true } : pipe;
}

function powerAt(row: Row, column: number, { sections, options }: Context): number {
  const power = numberAt(row, column, 'power', 'positive') * HORSEPOWER;
  if (options.units.lengthName === 'ft') return power;
  sections.warn(row, 'as in EPANET 2.3.5, a pump gives 1.341 times its POWER in kW; EPANET 2.2 gives the power itself');
  return power / KILOWATTS_PER_HORSEPOWER ** 2;
}

/** Also gives the column of its pattern. */
function readPump(row: Row, ends: Ends, context: Context): [Draft<WaterPump>, number | undefined] {
  const pump: Draft<WaterPump> = { ...ends, open: true, speed: 1 };
  let patternColumn: number | undefined;
  for (let column = 4; column < row.words.length; column += 2) {
    const keyword = choiceAt(row, column - 1, 'pump keyword', ['HEAD', 'POWE', 'SPEE', 'PATT']);
    if (keyword === 'HEAD') pump.curve = headCurveAt(row, column, context);
    else if (keyword === 'POWE') pump.power = powerAt(row, column, context);
    else if (keyword === 'SPEE') pump.speed = numberAt(row, column, 'speed', 'nonNegative');
    else patternColumn = column;
  }
  if (row.words.length % 2 === 0) context.sections.warn(row, "a pump's keyword without a value is ignored");
  if (pump.curve && pump.power) context.sections.warn(row, 'a pump with a HEAD curve follows it, and not its POWER');
  if (pump.curve ?? pump.power) return [pump, patternColumn];
  throw new InputError(`the pump ${quote(ends.key)} needs a HEAD curve or a POWER`, { line: row.line });
}

/** A pump's speed or a valve's setting, in SI units. */
export function settingAt(row: Row, column: number, link: Link, { units, pressureUnit }: Options): number {
  if (!('type' in link)) return numberAt(row, column, 'setting', 'nonNegative');
  const isPressure = link.type === 'PRV' || link.type === 'PSV' || link.type === 'PBV';
  return numberAt(row, column, 'setting') * (isPressure ? pressureUnit.head : link.type === 'FCV' ? units.flow : 1);
}

function readValve(row: Row, ends: Ends, context: Context): Draft<WaterValve> {
  const type = choiceAt(row, 4, 'valve type', VALVE_TYPES);
  const diameter = numberAt(row, 3, 'diameter', 'positive') * context.options.units.diameter;
  const minorLoss = row.words.length > 6 ? numberAt(row, 6, 'minor loss', 'nonNegative') : 0;
  const valve = { ...ends, type, diameter, minorLoss, open: true };
  if (type === 'GPV') return { ...valve, curve: headCurveAt(row, 5, context) };
  if (row.words.length === 5) context.sections.warn(row, 'a valve without a setting is set to 0, as in EPANET');
  const setting = row.words.length > 5 ? settingAt(row, 5, valve, context.options) : 0;
  const hasCurve = type === 'PCV' && row.words.length > 7 && !hasKeyword(row, 7, '*');
  return { ...valve, setting, curve: hasCurve ? referenceAt(row, 7, 'curve', context.curves) : undefined };
}

export function readLinks(
  sections: Sections,
  nodes: Nodes,
  options: Options,
  factors: ReadonlyMap<string, number>,
): Links {
  const context = { sections, options, curves: readCurves(sections.rows('CURVES')) };
  const all = new Map<string, Link>();
  function readAll<Kind extends Link>(name: string, leastWords: number, read: (row: Row, ends: Ends) => Kind): Kind[] {
    const links: Kind[] = [];
    for (const row of sections.rows(name)) {
      if (row.words.length < leastWords) {
        sections.warn(row, `a row of [${name}] with fewer than ${leastWords} columns is ignored, as in EPANET`);
        continue;
      }
      const [from, to] = [1, 2].map((column) => referenceAt(row, column, 'node', nodes).key);
      const link = read(row, { key: newKey(row, 'link', all), from, to });
      all.set(link.key, link);
      links.push(link);
    }
    return links;
  }

  const patternSpeeds = new Map<Link, number>();
  const pumps = readAll('PUMPS', 3, (row, ends) => {
    const [pump, column] = readPump(row, ends, context);
    if (column !== undefined) patternSpeeds.set(pump, referenceAt(row, column, 'pattern', factors));
    return pump;
  });
  const valves = readAll('VALVES', 5, (row, ends) => readValve(row, ends, context));
  const listed = readAll('PIPES', 3, (row, ends) => readPipe(withDefaults(row, context), ends, context));
  const pipes = new Map(listed.map((pipe) => [pipe.key, pipe]));
  for (const row of sections.rows('VERTICES')) {
    const point = pointOf(row, sections);
    if (point) pipes.get(row.words[0])?.vertices.push(point);
  }
  return { all, pipes, pumps, valves, patternSpeeds };
}
