import { InputError, withPlace } from '@pbnd/graph';
import { openFile, readEpanet, readGasLib, readMatpower, wrongKindOfFile, type InputFile } from '@pbnd/network-files';
import { resistivityOf } from '../media/direct-current.js';
import { levelScale } from '../media/levels.js';
import { Measures } from '../media/measures.js';
import { readPositiveSetting } from '../media/settings.js';
import { findStudyFile, type StudyFile } from '../study/study-files.js';
import type { NetworkStudy } from '../study/network-study.js';
import type { MediumName } from '../study/study.js';
import { lengthUnit } from '../units/quantity.js';
import { crsOf, crsOfTable } from './crs.js';
import { requireFewEnough, type Draft } from './draft.js';
import { finishDraft } from './finish-draft.js';
import { draftFromEpanet } from './from-epanet.js';
import { draftFromEpanetModel } from './from-epanet-model.js';
import { draftFromGasLib } from './from-gaslib.js';
import { draftFromGeoJson } from './from-geojson.js';
import { draftFromMatpower } from './from-matpower.js';
import { draftFromTable } from './from-table.js';
import type { CorridorNetwork } from './network.js';
import { addNodeTable } from './node-table.js';
import { StudyTables } from './study-tables.js';

function requireMedium(study: NetworkStudy, format: string, media: readonly MediumName[]): void {
  if (media.includes(study.medium)) return;
  throw new InputError(`${format} networks are for ${media.join(' or ')}, but the medium is ${study.medium}`);
}

function readDraft(
  file: StudyFile,
  study: NetworkStudy,
  tables: StudyTables,
  snap: number,
  measures?: Measures,
): Draft {
  const { medium } = study;
  const opened = openFile(file);
  switch (opened.kind) {
    case 'geojson':
    case 'json': {
      const document = opened.json();
      return {
        ...draftFromGeoJson(document, { medium, columns: tables.mapped, snap, measures }),
        crs: crsOf(document),
      };
    }
    case 'gaslib':
      requireMedium(study, 'GasLib', ['hydrogen', 'natural-gas']);
      return draftFromGasLib(readGasLib(opened.text()));
    case 'epanet':
      requireMedium(study, 'EPANET', ['water']);
      return measures ? draftFromEpanetModel(opened) : draftFromEpanet(readEpanet(opened.text()), opened.text());
    case 'matpower':
      requireMedium(study, 'MATPOWER', ['dc']);
      return draftFromMatpower(readMatpower(opened.text()), opened.text(), {
        resistivity: resistivityOf(study),
        inlet: readPositiveSetting('inlet', study.inlet ?? '', (unit) => levelScale(medium, unit)).si,
      });
    case 'table':
      return tables.read('corridors', (columns) => ({
        ...draftFromTable(columns, medium, measures),
        crs: crsOfTable(columns.table),
      }));
    default:
      throw wrongKindOfFile(opened);
  }
}

/** The study's corridors and nodes, from the files that it names. */
export function readCorridors(study: NetworkStudy, files: readonly InputFile[]): CorridorNetwork {
  const tables = new StudyTables(study, files);
  const snap = readPositiveSetting('snap', study.snap ?? '1 m', lengthUnit).si;
  const file = findStudyFile(study.corridors, files);
  // Without a sink, the files say what is asked of the network.
  const measures = study.sink === undefined ? new Measures(study) : undefined;
  const bare = withPlace({ file: file.name }, () => readDraft(file, study, tables, snap, measures));
  measures?.adopt(bare.terms);
  const draft = tables.has('nodes')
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
    requireFewEnough(draft.corridors.length);
    return { ...finishDraft({ ...draft, assumptions, warnings }, study), crs: bare.crs, ...measures?.units() };
  });
}
