import { InputError, withPlace } from '@pbnd/graph';
import {
  openFile,
  readEpanet,
  readGasLib,
  readGasLibScenario,
  readGridExpansion,
  readJalTantra,
  readMatgas,
  readMatpower,
  wrongKindOfFile,
  type InputFile,
  type OpenedFile,
} from '@pbnd/network-files';
import { resistivityOf } from '../media/direct-current.js';
import { levelScale } from '../media/levels.js';
import { Measures } from '../media/measures.js';
import { readPositiveSetting } from '../media/settings.js';
import { findStudyFile, type StudyFile } from '../study/study-files.js';
import type { NetworkStudy } from '../study/network-study.js';
import type { MediumName } from '../study/study.js';
import { lengthUnit } from '../units/quantity.js';
import { addCandidates } from './add-candidates.js';
import { crsOf, crsOfTable } from './crs.js';
import type { Draft } from './draft.js';
import { finishDraft } from './finish-draft.js';
import { draftFromEpanet } from './from-epanet.js';
import { draftFromEpanetModel } from './from-epanet-model.js';
import { draftFromGasLib } from './from-gaslib.js';
import { draftFromNomination } from './from-gaslib-nomination.js';
import { draftFromGeoJson } from './from-geojson.js';
import { draftFromScheme } from './from-jaltantra.js';
import { draftFromMatgas } from './from-matgas.js';
import { draftFromMatpower } from './from-matpower.js';
import { draftFromMatpowerGrid } from './from-matpower-grid.js';
import { draftFromShapefile } from './from-shapefile.js';
import { draftFromTable } from './from-table.js';
import { mostCorridors, requireFewEnough, type PlanOptions } from './memory.js';
import type { CorridorNetwork } from './network.js';
import { addNodeTable } from './node-table.js';
import { StudyTables } from './study-tables.js';

function requireMedium(study: NetworkStudy, format: string, media: readonly MediumName[]): void {
  if (media.includes(study.medium)) return;
  throw new InputError(`${format} networks are for ${media.join(' or ')}, but the medium is ${study.medium}`);
}

function requireWhole(study: NetworkStudy, format: string, medium: MediumName): void {
  requireMedium(study, format, [medium]);
  if (study.sink !== undefined) throw new InputError(`a ${format} file has its own demands, and takes no sink`);
}

function readGasNetwork(file: OpenedFile, study: NetworkStudy, nomination: OpenedFile | undefined): Draft {
  const network = readGasLib(file.text());
  if (nomination) requireWhole(study, 'nominated GasLib', 'natural-gas');
  requireMedium(study, 'GasLib', ['hydrogen', 'natural-gas']);
  if (study.sink === undefined && study.nodes === undefined) {
    throw new InputError('a GasLib network has no demands of its own; give its .scn file or a table as the nodes');
  }
  if (study.sink !== undefined || study.medium === 'hydrogen') return draftFromGasLib(network);
  if (nomination === undefined) return draftFromNomination(network);
  return withPlace({ file: nomination.name }, () =>
    draftFromNomination(network, readGasLibScenario(nomination.text())),
  );
}

/** The file of nodes, if it is no table but the other half of the file of corridors. */
function companionOf(study: NetworkStudy, main: OpenedFile, files: readonly InputFile[]): OpenedFile | undefined {
  if (study.nodes === undefined) return undefined;
  const file = openFile(findStudyFile(study.nodes, files));
  if (file.kind !== 'gaslib-scenario' && file.kind !== 'matpower') return undefined;
  if (main.kind === (file.kind === 'matpower' ? 'table' : 'gaslib')) return file;
  throw wrongKindOfFile(file);
}

function readDraft(
  { file, opened, companion }: { file: StudyFile; opened: OpenedFile; companion?: OpenedFile },
  study: NetworkStudy,
  tables: StudyTables,
  snap: number,
  measures?: Measures,
): Draft {
  const { medium } = study;
  switch (opened.kind) {
    case 'geojson':
    case 'json': {
      const document = opened.json();
      return {
        ...draftFromGeoJson(document, { medium, columns: tables.mapped, snap, measures }),
        crs: crsOf(document),
      };
    }
    case 'shapefile':
      return draftFromShapefile(file, { medium, columns: tables.mapped, snap, measures });
    case 'gaslib':
      return readGasNetwork(opened, study, companion);
    case 'matgas':
      requireWhole(study, 'matgas', 'natural-gas');
      return draftFromMatgas(readMatgas(opened.text()));
    case 'jaltantra':
      requireWhole(study, 'JalTantra', 'water');
      return draftFromScheme(readJalTantra(opened.bytes));
    case 'epanet':
      requireMedium(study, 'EPANET', ['water']);
      return measures ? draftFromEpanetModel(opened) : draftFromEpanet(readEpanet(opened.text()), opened.text());
    case 'matpower':
      requireMedium(study, 'MATPOWER', ['dc']);
      if (measures) return draftFromMatpowerGrid(readGridExpansion(opened.text()));
      return draftFromMatpower(readMatpower(opened.text()), opened.text(), {
        resistivity: resistivityOf(study),
        inlet: readPositiveSetting('inlet', study.inlet ?? '', (unit) => levelScale(medium, unit)).si,
      });
    case 'table': {
      const grid =
        companion &&
        withPlace({ file: companion.name }, () => {
          requireWhole(study, 'MATPOWER', 'dc');
          return draftFromMatpowerGrid(readGridExpansion(companion.text()));
        });
      return tables.read('corridors', (columns) => {
        const draft = draftFromTable(columns, medium, measures);
        return { ...(grid ? addCandidates(grid, draft) : draft), crs: crsOfTable(columns.table) };
      });
    }
    default:
      throw wrongKindOfFile(opened);
  }
}

/** The study's corridors and nodes, from the files that it names. */
export function readCorridors(
  study: NetworkStudy,
  files: readonly InputFile[],
  options: PlanOptions = {},
): CorridorNetwork {
  if (study.corridors === undefined) return { sites: [], corridors: [], geographic: false };
  const tables = new StudyTables(study, files, mostCorridors(options));
  const snap = readPositiveSetting('snap', study.snap ?? '1 m', lengthUnit).si;
  const file = findStudyFile(study.corridors, files);
  // Without a sink, the files say what is asked of the network.
  const measures = study.sink === undefined ? new Measures(study) : undefined;
  const opened = openFile(file);
  const companion = companionOf(study, opened, files);
  const bare = withPlace({ file: file.name }, () =>
    readDraft({ file, opened, companion }, study, tables, snap, measures),
  );
  measures?.adopt(bare.terms);
  const draft =
    !companion && tables.has('nodes')
      ? tables.read('nodes', (columns) => addNodeTable(bare, columns, study.medium, measures))
      : bare;
  const assumptions = [...draft.assumptions, ...tables.assumptions('nodes')];
  const warnings = [
    ...tables.warnings('corridors'),
    ...tables.warnings('nodes'),
    ...(draft.warnings ?? []),
    ...(study.snap !== undefined && !draft.joinsByPosition
      ? ['snap has no effect, as no corridors are joined by position']
      : []),
  ];
  return withPlace({ file: file.name }, () => {
    requireFewEnough(draft.corridors.length, options);
    return { ...finishDraft({ ...draft, assumptions, warnings }, study), crs: bare.crs, ...measures?.units() };
  });
}
