import { InputError, type DesignResult } from '@pbnd/graph';
import { stringifyJson, writeGraphJson } from '@pbnd/network-files';
import { writeReport, type Basemap, type ReportFormat } from '@pbnd/reports';
import { toSaved } from '../work/saved.js';
import type { Work } from '../work/work.js';
import { compile } from './compile.js';

export type ExportKind = ReportFormat | 'work' | 'instance';

export interface WriteInput {
  readonly kind: ExportKind;
  readonly work: Work;
  readonly result?: DesignResult;
  readonly basemap?: Basemap;
}

const LONGEST_STEM = 50;

function fileStem(title: string): string {
  const words = title
    .replace(/\(.*/, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, LONGEST_STEM) ?? 'network';
}

export function write({ kind, work, result, basemap }: WriteInput): { name: string; text: string } {
  const stem = fileStem(work.title);
  if (kind === 'work') return { name: `${stem}.work.json`, text: stringifyJson(toSaved(work)) };
  const compiled = compile(work);
  if (kind === 'instance') return { name: `${stem}.instance.json`, text: writeGraphJson(compiled.graph) };
  if (result === undefined) throw new InputError('there is no design yet');
  // Without units, JSON is what `pbnd solve --json` prints and `pbnd verify` reads.
  const isPlain = kind === 'json' && work.terms.kind === 'model';
  const text = isPlain ? stringifyJson(result, 2) : writeReport(compiled.report(result), kind, { basemap });
  return { name: `${stem}.${kind}`, text };
}
