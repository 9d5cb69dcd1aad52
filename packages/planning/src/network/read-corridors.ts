import { InputError, withPlace } from '@pbnd/graph';
import { openFile, readEpanet, readGasLib, readMatpower, wrongKindOfFile, type InputFile } from '@pbnd/network-files';
import { resistivityOf } from '../media/direct-current.js';
import { readDuty } from '../media/duty.js';
import { readPositiveSetting } from '../media/settings.js';
import { findStudyFile, type StudyFile } from '../study/study-files.js';
import type { MediumName, Study } from '../study/study.js';
import { lengthUnit } from '../units/quantity.js';
import { crsOf, crsOfTable } from './crs.js';
import { requireFewEnough, type Draft } from './draft.js';
import { finishDraft } from './finish-draft.js';
import { draftFromEpanet } from './from-epanet.js';
import { draftFromGasLib } from './from-gaslib.js';
import { draftFromGeoJson } from './from-geojson.js';
import { draftFromMatpower } from './from-matpower.js';
import { draftFromTable } from './from-table.js';
import type { CorridorNetwork } from './network.js';
import { addNodeTable } from './node-table.js';
import { StudyTables } from './study-tables.js';

function requireMedium(study: Study, format: string, media: readonly MediumName[]): void {
  if (media.includes(study.medium)) return;
  throw new InputError(`${format} networks are for ${media.join(' or ')}, but the medium is ${study.medium}`);
}

function readDraft(file: StudyFile, study: Study, tables: StudyTables, snap: number): Draft {
  const { medium } = study;
  const opened = openFile(file);
  switch (opened.kind) {
    case 'geojson':
    case 'json': {
      const document = opened.json();
      return { ...draftFromGeoJson(document, { medium, columns: tables.mapped, snap }), crs: crsOf(document) };
    }
    case 'gaslib':
      requireMedium(study, 'GasLib', ['hydrogen', 'natural-gas']);
      return draftFromGasLib(readGasLib(opened.text()));
    case 'epanet':
      requireMedium(study, 'EPANET', ['water']);
      return draftFromEpanet(readEpanet(opened.text()), opened.text());
    case 'matpower':
      requireMedium(study, 'MATPOWER', ['dc']);
      return draftFromMatpower(readMatpower(opened.text()), opened.text(), {
        resistivity: resistivityOf(study),
        inlet: readDuty(study).inlet.si,
      });
    case 'table':
      return tables.read('corridors', (columns) => ({
        ...draftFromTable(columns, medium),
        crs: crsOfTable(columns.table),
      }));
    default:
      throw wrongKindOfFile(opened);
  }
}

/** The study's corridors and nodes, from the files that it names. */
export function readCorridors(study: Study, files: readonly InputFile[]): CorridorNetwork {
  const tables = new StudyTables(study, files);
  const snap = readPositiveSetting('snap', study.snap ?? '1 m', lengthUnit).si;
  const file = findStudyFile(study.corridors, files);
  const bare = withPlace({ file: file.name }, () => readDraft(file, study, tables, snap));
  const draft = tables.has('nodes')
    ? tables.read('nodes', (columns) => addNodeTable(bare, columns, study.medium))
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
    return { ...finishDraft({ ...draft, assumptions, warnings }, study), crs: bare.crs };
  });
}
