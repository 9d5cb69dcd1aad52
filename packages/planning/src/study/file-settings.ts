import { withPlace } from '@pbnd/graph';
import { openFile, readJalTantra, type InputFile } from '@pbnd/network-files';
import { schemeSettings } from '../network/from-jaltantra.js';
import type { NetworkStudy } from './network-study.js';
import { matchStudyFile } from './study-files.js';

/** The study with the settings that its file of corridors holds, wherever it gives none itself. */
export function withFileSettings(study: NetworkStudy, files: readonly InputFile[]): NetworkStudy {
  const given = matchStudyFile(study.corridors ?? '', files);
  const file = given && openFile(given);
  if (file?.kind !== 'jaltantra' || study.medium !== 'water') return study;
  const settings = withPlace({ file: file.name }, () => schemeSettings(readJalTantra(file.bytes)));
  const open = Object.entries(settings).filter(([name]) => study[name as keyof NetworkStudy] === undefined);
  return { ...study, ...Object.fromEntries(open) };
}
