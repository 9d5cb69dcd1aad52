import type { DesignReport } from '@pbnd/planning';
import { limitTables } from '../limit-tables.js';
import { inCriticalLoading } from '../loadings.js';
import { profileChart } from '../profile.js';
import { billTable } from '../tables.js';
import type { Basemap } from './map/basemap.js';
import { networkMaps } from './map/network-maps.js';
import { drawMap, MAP_WIDTH, routeMap } from './map/write-map.js';
import { moved, svgDocument, wrapText, type Drawing } from './markup.js';
import { drawProfile } from './profile-chart.js';
import { drawLines, drawList, drawTable, stacked, titled } from './sheet-parts.js';

export const SVG_PARTS = ['size', 'pressure', 'profile'] as const;

const [MARGIN, GUTTER] = [20, 30];
const TITLE_LETTERS = 85;
const [MOST_LIMITS, MOST_BILL_LINES] = [12, 40];

/** Under the title, side by side. */
function sheet(title: string, ...columns: Drawing[]): string {
  const heading = drawLines(wrapText(title, TITLE_LETTERS * columns.length).slice(0, 2), 20, 700);
  const top = MARGIN + heading.height + 10;
  let left = MARGIN;
  const markup = columns.map((column) => moved(column, (left += column.width + GUTTER) - column.width - GUTTER, top));
  const height = top + Math.max(...columns.map((column) => column.height)) + MARGIN;
  return `${svgDocument(left - GUTTER + MARGIN, height, title, [moved(heading, MARGIN, MARGIN), ...markup])}\n`;
}

function profileOf(report: DesignReport): Drawing[] {
  const chart = profileChart(report);
  return chart ? [titled(chart.title, drawProfile(report, chart))] : [];
}

/** Of one source and one sink: the map. Of a whole network: a sheet with the whole report, or one `part` of that. */
export function writeSvg(report: DesignReport, basemap: Basemap | undefined, part: string | undefined): string {
  const { title, summary, reason, remedies = [], assumptions, warnings } = report;
  if (!report.loadings) return sheet(title, drawMap(routeMap(report), basemap, true));
  const maps = networkMaps(report);
  const list = (heading: string, sentences: readonly string[]): Drawing[] => drawList(heading, sentences, MAP_WIDTH);
  const draw = (index: number, withFigures: boolean): Drawing[] =>
    maps.slice(index, index + 1).map((map) => titled(map.title, drawMap(map, basemap, withFigures)));
  const facts = [...(reason ? [reason] : []), ...summary.map(({ label, value }) => `${label}: ${value}`)];
  const first = (): Drawing[] => (maps.length > 0 ? draw(0, true) : list(reason ? 'No design' : 'Result', facts));
  const notes = [...list('Check', warnings), ...list('Assumptions', assumptions)];
  const limits = limitTables(report).map((table) => drawTable(table, MOST_LIMITS));
  if (report.pipes.length === 0)
    return sheet(title, stacked([...first(), ...list('What would help', remedies), ...limits, ...notes]));

  if (part === 'size') return sheet(title, ...first());
  if (part === 'pressure') return sheet(title, ...draw(1, true));
  const profile = profileOf(inCriticalLoading(report));
  if (part === 'profile')
    return sheet(title, ...(profile.length > 0 ? profile : list('No profile', ['The critical node is a supply.'])));
  return sheet(
    title,
    stacked([...first(), drawTable(billTable(report), MOST_BILL_LINES), ...notes]),
    stacked([...draw(1, false), ...profile, ...limits]),
  );
}
