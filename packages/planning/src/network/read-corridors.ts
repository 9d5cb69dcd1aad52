import { InputError, withPlace } from '@pbnd/graph';
import { openFile, readEpanet, readGasLib, readMatpower, wrongKindOfFile, type InputFile } from '@pbnd/network-files';
import { resistivityOf } from '../media/direct-current.js';
import { readDuty } from '../media/duty.js';
import { readPositiveSetting } from '../media/settings.js';
import { findStudyFile, type StudyFile } from '../study/study-files.js';
import type { MediumName, Study } from '../study/study.js';
import { lengthUnit } from '../units/quantity.js';
import { Columns } from './columns.js';
import type { Draft } from './draft.js';
import { finishDraft } from './finish-draft.js';
import { draftFromGeoJson } from './from-geojson.js';
import { draftFromEpanet, draftFromGasLib, draftFromMatpower } from './from-models.js';
import { draftFromTable } from './from-table.js';
import type { CorridorNetwork } from './network.js';
import { addNodeTable } from './node-table.js';
import { checkColumnMap, withTable, type ColumnMap } from './roles.js';

function requireMedium(study: Study, format: string, media: readonly MediumName[]): void {
  if (media.includes(study.medium)) return;
  throw new InputError(`${format} networks are for ${media.join(' or ')}, but the medium is ${study.medium}`);
}

function readDraft(file: StudyFile, study: Study, columns: ColumnMap, snap: number): Draft {
  const { medium } = study;
  const opened = openFile(file);
  switch (opened.kind) {
    case 'geojson':
    case 'json':
      return draftFromGeoJson(opened.json(), { medium, columns, snap });
    case 'gaslib':
      requireMedium(study, 'GasLib', ['hydrogen', 'natural-gas']);
      return draftFromGasLib(readGasLib(opened.text()));
    case 'epanet':
      requireMedium(study, 'EPANET', ['water']);
      return draftFromEpanet(readEpanet(opened.text()));
    case 'matpower':
      requireMedium(study, 'MATPOWER', ['dc']);
      return draftFromMatpower(readMatpower(opened.text()), resistivityOf(study), readDuty(study).inlet.si);
    case 'table':
      return withTable(file, 'corridors', columns, (table) => draftFromTable(new Columns(table, columns), medium));
    default:
      throw wrongKindOfFile(opened);
  }
}

/** The study's corridors and nodes, from the files that it names. */
export function readCorridors(study: Study, files: readonly InputFile[]): CorridorNetwork {
  const columns = checkColumnMap(study.columns);
  const snap = readPositiveSetting('snap', study.snap ?? '1 m', lengthUnit).si;
  const file = findStudyFile(study.corridors, files);
  const bare = withPlace({ file: file.name }, () => readDraft(file, study, columns, snap));
  const nodes = study.nodes === undefined ? undefined : findStudyFile(study.nodes, files);
  const draft = nodes
    ? withTable(nodes, 'nodes', columns, (table) => addNodeTable(bare, new Columns(table, columns)))
    : bare;
  return withPlace({ file: file.name }, () => finishDraft(draft, study.detour));
}
