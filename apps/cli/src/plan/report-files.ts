import { InputError } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import { REPORT_FORMATS, reportFormatOf, reportPartOf, writeReport } from '@pbnd/reports';
import { Option } from 'commander';
import { statSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { explainFileError } from '../io/file-errors.js';
import { printWarning, writeFileWhole } from '../io/output.js';
import { loadBasemap } from './basemap.js';
import { inEncodingOf } from './model-bytes.js';

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function outOption(formats: readonly string[] = REPORT_FORMATS): Option {
  return new Option('--out <file>', `write .${formats.join(', .')}; may be repeated`).argParser(collect);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** Refuses, before any time is spent on solving, a path that cannot be written or would destroy an input. */
export function checkOutputPath(path: string, inputs: readonly string[]): void {
  if (!statOf(dirname(path))?.isDirectory()) throw new InputError('its folder does not exist', { file: path });
  const target = statOf(path);
  const isTarget = (input: Stats | undefined): boolean => input?.ino === target?.ino && input?.dev === target?.dev;
  if (target?.isDirectory()) throw new InputError('is a folder', { file: path });
  if (target?.isFile() && inputs.map(statOf).some(isTarget)) {
    throw new InputError('is an input of this run; choose another name', { file: path });
  }
}

export function checkReportPaths(paths: readonly string[], inputs: readonly string[], medium?: string): void {
  for (const path of paths) {
    if (reportFormatOf(path) === 'inp' && medium !== 'water') {
      throw new InputError('only a water plan can be written for EPANET', { file: path });
    }
    checkOutputPath(path, inputs);
  }
}

/**
 * Gives what writes each path in the format that its name asks for. `source` is the file of corridors, whose encoding
 * a model keeps. Nothing may be awaited between printing and writing: a reader such as `head` would end the run there.
 */
export async function reportWriter(report: DesignReport, paths: readonly string[], source = ''): Promise<() => void> {
  const drawn = paths.map(reportFormatOf).some((format) => format === 'svg' || format === 'html');
  const basemap = drawn && report.geographic ? await loadBasemap() : undefined;
  return () => {
    for (const path of paths) {
      const format = reportFormatOf(path);
      if (format === 'inp' && report.pipes.length === 0) printWarning(`${path} is not written, as there is no design`);
      else if (format === 'inp' && report.model && source) writeFileWhole(path, inEncodingOf(source, report.model));
      else writeFileWhole(path, writeReport(report, format, { basemap, part: reportPartOf(path) }));
    }
  };
}
