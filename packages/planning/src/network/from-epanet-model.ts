import {
  epanetUnits,
  readEpanet,
  unpackFile,
  waterGraph,
  type OpenedFile,
  type WaterNetwork,
  type WaterNode,
  type WaterPipe,
} from '@pbnd/network-files';
import { findUnit } from '../units/units.js';
import { pointAt, sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import { PLACEHOLDER_DIAMETER, sectionsOf, WALL } from './from-epanet.js';
import type { EdgeLaw, NetworkTerms, Site, SourceModel, Wall } from './network.js';
import { warnOf } from './unused.js';

const CARRIAGE_RETURN = 13;

type Rows = (section: string) => string[][];

function rowsOf(text: string): Rows {
  const sections = sectionsOf(text);
  return (section) =>
    sections
      .flatMap(({ name, rows }) => (name === section ? rows.split(/[\r\n]+/u) : []))
      .map((row) => row.trim().split(/\s+/u))
      .filter(([first]) => first !== '');
}

function tagsOf(rows: Rows, kind: string): (key: string) => { tags?: string[] } {
  const tags = new Map(
    rows('TAGS').flatMap(([of, key, tag]) => (of.toUpperCase() === kind && tag ? [[key, tag]] : [])),
  );
  return (key) => (tags.has(key) ? { tags: [tags.get(key) ?? ''] } : {});
}

function dynamicsOf(network: WaterNetwork, rows: Rows): SourceModel['dynamics'] {
  const { nodes, valves = [], pumps = [], pressureSwitches, activeElements } = network;
  const isOpenEnded = activeElements.some(({ kind }) => kind === 'emitter' || kind === 'leak');
  if (isOpenEnded || pressureSwitches.length > 0 || valves.some(({ type }) => type === 'GPV')) return 'start';
  if (!rows('TIMES').some(([name, time = '']) => /^DURA/iu.test(name) && /[1-9]/u.test(time))) return undefined;
  const isControlled = rows('CONTROLS').length + rows('RULES').length > 0;
  if (isControlled || nodes.some(({ kind }) => kind === 'tank')) return 'period';
  if (rows('PATTERNS').length === 0) return undefined;
  const hasSpeeds = pumps.length > 0 && rows('PUMPS').some((words) => words.some((word) => /^PATT/iu.test(word)));
  return hasSpeeds || network.requiredPressure !== undefined ? 'period' : 'patterns';
}

function withBaseDemand(rows: Rows): Set<string> {
  const pairs = [...rows('JUNCTIONS').map(([key, , base]) => [key, base]), ...rows('DEMANDS')];
  return new Set(pairs.flatMap(([key, base]) => (Number(base) ? key : [])));
}

function siteOf({ key, kind, elevation, head, demand, x, y }: WaterNode): Site {
  const ground = kind === 'reservoir' ? (head ?? elevation) : elevation;
  return {
    key,
    elevation: ground,
    position: pointAt(x, y),
    ...(head === undefined ? { demand } : { pressure: head - ground }),
  };
}

function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** EPANET's own rounded factors, so that a limit in psi means what its engine shows. */
function unitsOf({ flowUnit, pressureUnit }: WaterNetwork): NetworkTerms {
  const flow = findUnit(flowUnit)?.symbol ?? flowUnit;
  const unitFactors = {
    [flow]: epanetUnits(flowUnit).flow,
    ...(pressureUnit && { [pressureUnit.name]: pressureUnit.head }),
  };
  return { flowUnit: flow, unitFactors };
}

/**
 * An EPANET model as a whole network. If some pipes have a placeholder for a diameter, those are sized and the others
 * kept; otherwise all are sized. A placeholder that is closed, or lies beside a real pipe, may be left out.
 */
export function draftFromEpanetModel(file: OpenedFile): Draft {
  const text = file.text();
  const network = readEpanet(text);
  const { nodes, pipes, pumps = [], valves = [], headloss, viscosity, flowUnit } = network;
  const rows = rowsOf(text);
  const [nodeTags, linkTags] = [tagsOf(rows, 'NODE'), tagsOf(rows, 'LINK')];
  const sites = sitesByKey(nodes.map((node) => ({ ...siteOf(node), ...nodeTags(node.key) })));
  const opened = <Link>(link: Link): Link => ({ ...link, open: true });
  const isPlaceholder = ({ diameter }: WaterPipe): boolean => diameter < PLACEHOLDER_DIAMETER;
  const laws = waterGraph({
    ...network,
    // A placeholder may be narrower than its wall is rough, and its law is not needed.
    pipes: pipes.map((pipe) => opened(isPlaceholder(pipe) ? { ...pipe, diameter: 1 } : pipe)),
    pumps: pumps.map((pump) => ({ ...pump, open: true, speed: pump.speed || 1 })),
    valves: valves.map(opened),
  });
  const lawOf = (key: string): EdgeLaw & { lossCurve?: unknown } => laws.getEdgeAttributes(key);
  const endsOf = ({ from, to }: WaterPipe): string => [from, to].sort().join(' ');
  const placeholders = pipes.filter(isPlaceholder);
  const served = new Set(pipes.filter((pipe) => pipe.open && !isPlaceholder(pipe)).map(endsOf));
  const wallOf = (roughness: number): Wall => ({ [WALL[headloss]]: roughness });

  const corridors = pipes.map((pipe): DraftCorridor => {
    const { key, from, to, length, vertices, diameter, roughness, minorLoss, open } = pipe;
    const [start, end] = [sites.get(from)?.position, sites.get(to)?.position];
    const wall = { ...wallOf(roughness), ...(minorLoss > 0 && { minorLoss }) };
    const { checkValve, conductance } = lawOf(key);
    const isSized = isPlaceholder(pipe) || (open && placeholders.length === 0);
    const isOptional = isPlaceholder(pipe) && (!open || served.has(endsOf(pipe)));
    return {
      ...{ key, from, to, length, wall, ...linkTags(key) },
      course: start && end && [[start, ...vertices, end]],
      existing: isPlaceholder(pipe) ? undefined : { size: diameter, ...wall },
      usualActions: isSized ? (isOptional ? ['size', 'omit'] : ['size']) : ['keep'],
      ...(((!open && !isSized) || conductance === 0) && { closed: true }),
      ...(checkValve && { limits: { checkValve } }),
    };
  });
  const devices = [...pumps, ...valves].map((link): DraftCorridor => {
    const { key, from, to, open } = link;
    const law = { ...lawOf(key) };
    delete law.lossCurve;
    const element = 'speed' in link ? 'pump' : law.regulator ? 'regulator' : 'valve';
    const isOff = !open || ('speed' in link && link.speed === 0);
    return { key, from, to, length: 0, element, law, ...linkTags(key), ...(isOff && { closed: true }) };
  });
  const usual = commonest(placeholders.map(({ roughness }) => roughness));
  // The design is written into this text, which should keep the file's own line endings.
  const own = unpackFile(file).bytes.includes(CARRIAGE_RETURN) ? text.replaceAll('\n', '\r\n') : text;
  const model = {
    text: own,
    flowUnit,
    pressureHead: network.pressureUnit?.head ?? 1,
    laterDemands: [...withBaseDemand(rows)].filter((key) => sites.get(key)?.demand === 0),
    dynamics: dynamicsOf(network, rows),
  };
  const closed = corridors.filter((corridor) => corridor.closed).map(({ key }) => key);
  return {
    sites,
    corridors: [...corridors, ...devices],
    geographic: false,
    lengthUnit: epanetUnits(flowUnit).lengthName,
    terms: { headloss, viscosity, model, wall: usual === undefined ? undefined : wallOf(usual), ...unitsOf(network) },
    assumptions: [
      placeholders.length > 0
        ? `Unless told otherwise, the ${placeholders.length} pipes with a diameter below 3 mm are sized, and the others kept.`
        : 'Unless told otherwise, every pipe of the model is sized anew.',
      ...(network.requiredPressure === undefined ? [] : ['Demands are met in full, though the model lets them fall.']),
    ],
    warnings: [
      ...network.warnings.filter((warning) => !model.dynamics || !warning.startsWith('[RULES]')),
      ...warnOf('pipe', closed, 'closed at the start, and left as it is'),
    ],
  };
}
