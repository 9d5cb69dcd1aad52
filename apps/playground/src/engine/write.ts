import { InputError } from '@pbnd/graph';
import { encodeLike, stringifyJson, writeGraphJson } from '@pbnd/network-files';
import { checkNetworkStudy } from '@pbnd/planning';
import { writeReport, type ReportFormat, type ReportPart } from '@pbnd/reports';
import { strToU8, zipSync } from 'fflate';
import { fileStem } from '../ui/format.js';
import { fileNamed, rolesOf } from '../work/settings.js';
import type { StudyWork, Work } from '../work/work.js';
import type { Answer } from './answer.js';
import { loadBasemap } from './coasts.js';
import { compile, toStudy } from './compile.js';
import { savedText } from './saved/bytes.js';

export interface WriteInput {
  readonly kind: ReportFormat | 'project' | 'study' | 'instance';
  readonly part?: ReportPart;
  readonly work: Work;
  readonly answer?: Answer;
}

export interface Written {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The study file, in an archive with the files that it names if there are any. */
function writeStudy(work: StudyWork, stem: string): Written {
  const [name, text] = [`${stem}.study.json`, `${stringifyJson(checkNetworkStudy(toStudy(work)), 2)}\n`];
  const files = work.files.filter((file) => rolesOf(work, file.name).length > 0);
  if (files.length === 0) return { name, content: text };
  const entries = Object.fromEntries(files.map((file) => [file.name, file.bytes]));
  return { name: `${stem}.zip`, content: zipSync({ ...entries, [name]: strToU8(text) }) };
}

export async function write({ kind, part, work, answer }: WriteInput): Promise<Written> {
  const stem = fileStem(work.title);
  if (kind === 'project') return { name: `${stem}.project.json`, content: savedText(work) };
  if (kind === 'study' && work.kind === 'study') return writeStudy(work, stem);
  if (kind === 'study' || kind === 'instance')
    return { name: `${stem}.instance.json`, content: writeGraphJson((await compile(work)).graph) };
  if (answer === undefined) throw new InputError('there is no design yet');
  // Without units, JSON is what `pbnd solve --json` prints and `pbnd verify` reads.
  if (kind === 'json' && work.kind === 'instance')
    return { name: `${stem}.json`, content: stringifyJson(answer.result, 2) };
  const report = { ...answer.report, title: work.title };
  const basemap = report.geographic && (kind === 'svg' || kind === 'html') ? await loadBasemap() : undefined;
  const text = writeReport(report, kind, { basemap, part });
  if (kind !== 'inp') return { name: [stem, part, kind].filter(Boolean).join('.'), content: text };
  const model = work.kind === 'study' && work.files.find(({ name }) => name === fileNamed(work.study.corridors));
  const isOwn = model && /\.inp(\.gz)?$/i.test(model.name) && report.model !== undefined;
  return { name: `${stem}-sized.inp`, content: isOwn ? encodeLike(model.bytes, text) : text };
}
