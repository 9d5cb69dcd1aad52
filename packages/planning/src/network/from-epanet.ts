import type { ActiveElement, WaterNetwork, WaterPipe } from '@pbnd/network-files';
import { pointAt, sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import type { ExistingPipe } from './network.js';
import { warnOf, warnOfUnused } from './unused.js';

/** Design benchmarks mark a pipe that is yet to be sized by a diameter below this, in metres. */
export const PLACEHOLDER_DIAMETER = 0.003;
const FLOW_UNITS_WITH_FEET = ['CFS', 'GPM', 'MGD', 'IMGD', 'AFD'];
export const WALL = { 'hazen-williams': 'roughness', 'darcy-weisbach': 'roughnessHeight', manning: 'manning' } as const;
/** Of water at 20 °C, in m²/s. */
const USUAL_VISCOSITY = 1.02e-6;

const SECTIONS_READ = 'JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES STATUS OPTIONS COORDINATES VERTICES';
/** On drawing, reporting, time steps, energy prices and water quality. */
const SECTIONS_HARMLESS = 'TITLE TAGS LABELS BACKDROP REPORT TIMES ENERGY QUALITY SOURCES REACTIONS MIXING END';

/** The sections that have rows, with their text less comments. */
export function sectionsOf(text: string): { name: string; rows: string }[] {
  const pieces = text.replace(/;.*/gu, '').split(/^[^\S\n]*\[([^\]\n]*)\].*/mu);
  return pieces.flatMap((piece, at) =>
    at % 2 === 1 && pieces[at + 1].trim() !== '' ? { name: piece.trim().toUpperCase(), rows: pieces[at + 1] } : [],
  );
}

function unusedSections(text: string): string[] {
  const known = `${SECTIONS_READ} ${SECTIONS_HARMLESS}`.split(' ');
  return warnOfUnused(
    'section',
    sectionsOf(text).map(({ name }) => ({ name: `[${name}]`, used: known.includes(name) })),
  );
}

/** The network with those links open that a control or a rule opens at some time. */
function withControlledOpen(network: WaterNetwork, text: string): WaterNetwork {
  const controls = sectionsOf(text).filter(({ name }) => name === 'CONTROLS' || name === 'RULES');
  const opening = /^\s*(?:(?:THEN|ELSE|AND)\s+)?(?:LINK|PIPE|PUMP|VALVE)\s+(\S+)\s+(?:STATUS\s+(?:IS|=)\s+)?OPEN/gimu;
  const opened = new Set(controls.flatMap(({ rows }) => Array.from(rows.matchAll(opening), ([, key]) => key)));
  return {
    ...network,
    pipes: network.pipes.map((pipe) => (opened.has(pipe.key) ? { ...pipe, open: true } : pipe)),
    activeElements: network.activeElements.map((link) => (opened.has(link.key) ? { ...link, closed: false } : link)),
  };
}

function existingPipe(
  { diameter, roughness, minorLoss, open }: WaterPipe,
  network: WaterNetwork,
): ExistingPipe | undefined {
  if (!open || diameter < PLACEHOLDER_DIAMETER) return undefined;
  return { size: diameter, [WALL[network.headloss]]: roughness, ...(minorLoss > 0 && { minorLoss }) };
}

function modelWarnings(network: WaterNetwork, text: string): string[] {
  const { nodes, pipes, activeElements, headloss, viscosity } = network;
  const keys = <T extends { readonly key: string }>(items: readonly T[], test: (item: T) => boolean): string[] =>
    items.filter(test).map(({ key }) => key);
  const active = (kind: ActiveElement['kind'], closed = false): string[] =>
    keys(activeElements, (element) => element.kind === kind && (element.closed ?? false) === closed);
  const storage = keys(nodes, ({ kind }) => kind !== 'junction');
  const hasLevels = storage.length > 1 || nodes.some(({ kind }) => kind === 'tank');
  const isViscous = headloss === 'darcy-weisbach' && Math.abs(viscosity / USUAL_VISCOSITY - 1) > 0.03;
  const options = sectionsOf(text).flatMap(({ name, rows }) => (/^OPT/iu.test(name) ? rows : []));
  const gravity = Number(/^\s*SPEC\S*\s+\S+\s+(\S+)/imu.exec(options.join('\n'))?.[1] ?? 1);
  return [
    ...network.warnings,
    ...unusedSections(text),
    ...warnOfUnused('option', [
      { name: 'Viscosity', used: !isViscous },
      { name: 'Specific Gravity', used: Math.abs(gravity - 1) <= 0.01 },
    ]),
    ...warnOf(
      'junction',
      keys(nodes, ({ demand }) => demand !== 0),
      "the model's demand is not used, only the study's",
    ),
    ...warnOf(
      'storage node',
      hasLevels ? storage : [],
      'no level is held there; only the source supplies water, at the inlet pressure',
    ),
    ...(['pump', 'control valve'] as const).flatMap((kind) => [
      ...warnOf(kind, active(kind), 'taken as open both ways, without loss or gain'),
      ...warnOf(kind, active(kind, true), 'closed, and left out'),
    ]),
    ...warnOf('check valve', active('check valve'), 'taken as open both ways'),
    ...warnOf(
      'pipe',
      keys(pipes, ({ open }) => !open),
      'closed, so there is no existing pipe to reuse',
    ),
    ...warnOf(
      'pipe',
      keys(pipes, ({ minorLoss }) => minorLoss > 0),
      'the minor loss counts for the existing pipe, not for a new one',
    ),
  ];
}

/** Each pipe is a corridor that holds an existing pipe, unless it is closed or yet to be sized. */
export function draftFromEpanet(model: WaterNetwork, text: string): Draft {
  const network = withControlledOpen(model, text);
  const { nodes, pipes, activeElements, flowUnit } = network;
  const sites = sitesByKey(
    nodes.map(({ key, kind, elevation, head = elevation, x, y }) => ({
      key,
      elevation: kind === 'reservoir' ? head : elevation,
      position: pointAt(x, y),
    })),
  );
  const corridors = pipes.map((pipe): DraftCorridor => {
    const { key, from, to, length, vertices } = pipe;
    const [start, end] = [sites.get(from)?.position, sites.get(to)?.position];
    return {
      key,
      from,
      to,
      length,
      course: start && end && [[start, ...vertices, end]],
      existing: existingPipe(pipe, network),
    };
  });
  const links = activeElements.flatMap(({ kind, key, from, to, closed }) =>
    (kind === 'pump' || kind === 'control valve') && !closed && from !== undefined && to !== undefined
      ? { key, from, to, length: 0 }
      : [],
  );
  // With a position, a node that a closed link cuts off would stand for the nearest one that is not.
  const joined = new Set([...corridors, ...links].flatMap(({ from, to }) => [from, to]));
  for (const [key, site] of sites) if (!joined.has(key)) sites.set(key, { ...site, position: undefined });
  return {
    sites,
    corridors: [...corridors, ...links],
    geographic: false,
    lengthUnit: FLOW_UNITS_WITH_FEET.includes(flowUnit) ? 'ft' : 'm',
    assumptions: ["A reservoir's elevation is its water level, and a tank's is that of its floor."],
    warnings: modelWarnings(network, text),
  };
}
