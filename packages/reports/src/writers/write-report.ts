import { InputError } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import type { Basemap } from './map/basemap.js';
import { drawMap } from './map/write-map.js';
import { writeCsv, writeGeoJson, writeJson } from './write-data.js';
import { writeHtml } from './write-html.js';
import { writeInp } from './write-inp.js';

export const REPORT_FORMATS = ['json', 'csv', 'geojson', 'svg', 'html', 'inp'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface WriteReportOptions {
  /** Coasts and borders for `svg` and `html`. */
  readonly basemap?: Basemap;
}

/** The format that a file's ending asks for. */
export function reportFormatOf(fileName: string): ReportFormat {
  const ending = /\.([a-z]+)$/u.exec(fileName.toLowerCase())?.[1];
  const format = REPORT_FORMATS.find((name) => name === (ending === 'htm' ? 'html' : ending));
  if (format !== undefined) return format;
  throw new InputError(`the name must end in one of .${REPORT_FORMATS.join(', .')}`, { file: fileName });
}

/** The text of a report's file. `inp` is for water only. */
export function writeReport(report: DesignReport, format: ReportFormat, { basemap }: WriteReportOptions = {}): string {
  switch (format) {
    case 'json':
      return writeJson(report);
    case 'csv':
      return writeCsv(report);
    case 'geojson':
      return writeGeoJson(report);
    case 'svg':
      return `${drawMap(report, basemap)}\n`;
    case 'html':
      return writeHtml(report, basemap);
    case 'inp':
      return writeInp(report);
    default:
      throw new InputError(`must be one of ${REPORT_FORMATS.join(', ')}`, { field: 'format' });
  }
}
