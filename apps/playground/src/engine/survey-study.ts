import { InputError } from '@pbnd/graph';
import { openFile, type InputFile } from '@pbnd/network-files';
import {
  checkNetworkStudy,
  impliedMedium,
  listNetwork,
  readCatalogue,
  readCorridors,
  withFileSettings,
  type Catalogue,
  type CorridorNetwork,
  type NetworkStudy,
} from '@pbnd/planning';
import type { Point } from '../map/projection.js';
import { fileNamed } from '../work/settings.js';
import type { Fault, Survey } from '../work/survey.js';
import type { StudyWork } from '../work/work.js';
import { loadFiles } from './compile.js';
import { toFault } from './fault.js';
import { hasCoordinates, placeNodes } from './layout.js';
import { toPriceList } from './price-list.js';

interface Reading {
  readonly files: readonly InputFile[];
  /** As the network could be read, which after a fault is not as it was asked. */
  readonly study: NetworkStudy;
  readonly network: CorridorNetwork;
  readonly fault?: Fault;
  readonly mediumIsFixed: boolean;
  /** Where the sites are drawn, so that edits do not shift those that have no coordinates. */
  readonly places: ReadonlyMap<string, Point>;
}

/** These only make the files read as for one source and one sink. */
const SOME_PAIR = { source: '?', sink: '?', inlet: '100 kV' };

/** The settings that reading depends on. The others may be at fault without costing the user the map. */
function readingSettings({ study, pair }: StudyWork): Partial<NetworkStudy> {
  const { medium, corridors, nodes, columns, snap, detour, heatingValue, conductor, inlet = SOME_PAIR.inlet } = study;
  const ends = pair && { ...SOME_PAIR, ...(medium === 'dc' && { inlet }) };
  return { medium, corridors, nodes, columns, snap, detour, heatingValue, conductor, ...ends };
}

/** The study itself; then, to have something to draw, the same without its nodes, its loads or its medium. */
function attempts(settings: Partial<NetworkStudy>): NetworkStudy[] {
  const media = new Set([settings.medium ?? 'water', 'water', 'hydrogen', 'dc'] as const);
  return [{}, { nodes: undefined }, { ...SOME_PAIR, nodes: undefined }].flatMap((change) =>
    Array.from(media, (medium) => ({ version: 1 as const, ...settings, ...change, medium })),
  );
}

function placesOf({ sites, corridors }: CorridorNetwork): Reading['places'] {
  const loose = sites.map(({ key, position }) => ({ key, x: position?.[0], y: position?.[1] }));
  const links = corridors.map(({ from, to }) => ({ source: from, target: to }));
  return new Map(placeNodes(loose, links).map(({ key, x, y }) => [key, { x, y }]));
}

async function read(work: StudyWork): Promise<Reading> {
  const files = await loadFiles(work);
  const main = files.find(({ name }) => name === fileNamed(work.study.corridors));
  const implied = main && impliedMedium(openFile(main));
  const refusals: InputError[] = [];
  for (const study of attempts(readingSettings(work))) {
    try {
      const network = readCorridors(study, files);
      // Until the medium is chosen, what fails under a guess is no fault.
      const fault = refusals.length > 0 && work.study.medium !== undefined ? toFault(refusals[0]) : undefined;
      const mediumIsFixed = implied !== undefined && implied !== 'natural-gas' && implied === work.study.medium;
      return { files, study, network, fault, mediumIsFixed, places: placesOf(network) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  throw refusals[0];
}

let last: { readonly key: string; readonly reading: Reading } | undefined;

async function readOnce(work: StudyWork): Promise<Reading> {
  const key = JSON.stringify([work.files.map(({ id }) => id), readingSettings(work)]);
  if (last?.key !== key) last = { key, reading: await read(work) };
  return last.reading;
}

function tryReading<Value>(faults: Fault[], action: () => Value): Value | undefined {
  try {
    return action();
  } catch (error) {
    faults.push(toFault(error));
    return undefined;
  }
}

/** Reads the files and applies the edits. It throws only where there is nothing to draw. */
export async function surveyStudy(work: StudyWork): Promise<Survey> {
  const { files, network, places, fault, mediumIsFixed, study: asRead } = await readOnce(work);
  const faults = fault ? [fault] : [];
  const isKnown = asRead.medium === work.study.medium;
  const defaults = withFileSettings(asRead, files);
  const { catalogue: prices = defaults.catalogue, minPressure, inlet, demand, units, edits } = work.study;
  const catalogue: Catalogue | undefined = isKnown
    ? tryReading(faults, () => readCatalogue({ ...asRead, catalogue: prices }, files))
    : undefined;
  const edited = { ...asRead, minPressure, inlet, demand, edits };
  if (edits) checkNetworkStudy({ version: 1, medium: asRead.medium, edits });
  const listing =
    tryReading(faults, () => listNetwork({ ...edited, units }, network, catalogue)) ??
    listNetwork(edited, network, catalogue);

  const edges = listing.corridors.map((row) => ({
    ...row,
    source: String(row.cells.from),
    target: String(row.cells.to),
  }));
  const moved = new Set(edits?.sites?.flatMap(({ key, x, y }) => ((x ?? y ?? null) === null ? [] : key)));
  const loose = listing.sites.map((row) => {
    const { name, x, y } = row.cells as { name?: string; x?: number; y?: number };
    return { ...row, label: name, x, y, ...(!moved.has(row.key) && places.get(row.key)) };
  });
  const isPlaced = hasCoordinates(listing.sites.map(({ key, cells }) => ({ key, ...(cells as Partial<Point>) })));
  return {
    nodes: placeNodes(loose, edges, true),
    edges,
    geographic: listing.geographic && isPlaced,
    faults: [...faults, ...(isKnown ? listing.faults.map(toFault) : [])],
    units: isKnown ? listing.units : undefined,
    prices: catalogue && toPriceList(catalogue, asRead.medium),
    defaults: defaults === asRead ? {} : defaults,
    mediumIsFixed,
    isGrid: network.grid,
    assumptions: [...(network.assumptions ?? []), ...(catalogue?.assumptions ?? [])],
    warnings: isKnown ? [...(network.warnings ?? []), ...(catalogue?.warnings ?? [])] : [],
  };
}
