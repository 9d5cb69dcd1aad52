import { InputError } from '@pbnd/graph';
import type { DesignReport } from '@pbnd/planning';
import type { Basemap } from './map/basemap.js';
import { CSV_PARTS, writeCsv } from './write-csv.js';
import { writeGeoJson, writeJson } from './write-data.js';
import { writeHtml } from './write-html.js';
import { writeInp } from './write-inp.js';
import { SVG_PARTS, writeSvg } from './write-svg.js';

export const REPORT_FORMATS = ['json', 'csv', 'geojson', 'svg', 'html', 'inp'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** One drawing of a whole network's SVG sheet, or one of its tables for CSV. */
export type ReportPart = (typeof SVG_PARTS | typeof CSV_PARTS)[number];

const PARTS: Partial<Record<ReportFormat, readonly ReportPart[]>> = { svg: SVG_PARTS, csv: CSV_PARTS };

export interface WriteReportOptions {
  /** Coasts and borders for `svg` and `html`. */
  readonly basemap?: Basemap;
  /** A report of one source and one sink has no parts, and is written whole. */
  readonly part?: ReportPart;
}

/** The format that a file's ending asks for. */
export function reportFormatOf(fileName: string): ReportFormat {
  const ending = /\.([a-z]+)$/u.exec(fileName.toLowerCase())?.[1];
  const format = REPORT_FORMATS.find((name) => name === (ending === 'htm' ? 'html' : ending));
  if (format !== undefined) return format;
  throw new InputError(`the name must end in one of .${REPORT_FORMATS.join(', .')}`, { file: fileName });
}

/** The part that a name such as `town.size.svg` or `bill.csv` asks for, if any. */
export function reportPartOf(fileName: string): ReportPart | undefined {
  const word = fileName
    .toLowerCase()
    .split(/[./\\]/u)
    .at(-2);
  return PARTS[reportFormatOf(fileName)]?.find((part) => part === word);
}

/** The text of a report's file. `inp` is for water only. */
export function writeReport(
  report: DesignReport,
  format: ReportFormat,
  { basemap, part }: WriteReportOptions = {},
): string {
  if (part !== undefined && !PARTS[format]?.includes(part)) {
    throw new InputError(`must be ${SVG_PARTS.join(', ')} for svg, or ${CSV_PARTS.join(', ')} for csv`, {
      field: 'part',
    });
  }
  switch (format) {
    case 'json':
      return writeJson(report);
    case 'csv':
      return writeCsv(report, part);
    case 'geojson':
      return writeGeoJson(report);
    case 'svg':
      return writeSvg(report, basemap, part);
    case 'html':
      return writeHtml(report, basemap);
    case 'inp':
      return writeInp(report);
    default:
      throw new InputError(`must be one of ${REPORT_FORMATS.join(', ')}`, { field: 'format' });
  }
}
