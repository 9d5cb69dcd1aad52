import { formatNumber, type DesignReport } from '@pbnd/planning';
import { limitTables } from '../limit-tables.js';
import { inCriticalLoading } from '../loadings.js';
import { profileChart } from '../profile.js';
import { reportTables, type ReportTable } from '../tables.js';
import type { Basemap } from './map/basemap.js';
import { networkMaps } from './map/network-maps.js';
import { drawMap, routeMap, type MapSubject } from './map/write-map.js';
import { COLOURS, element, escapeMarkup, FONT, svgDocument, textElement, type Drawing } from './markup.js';
import { drawProfile } from './profile-chart.js';

const STYLE = `
body { font: 15px/1.5 ${FONT}; color: ${COLOURS.ink}; background: #fff; max-width: 940px; margin: 40px auto; padding: 0 20px; overflow-wrap: break-word }
h1 { font-size: 28px; line-height: 1.2; margin: 0 0 20px }
h2 { font-size: 18px; margin: 36px 0 10px; break-after: avoid }
svg { max-width: 100%; height: auto; display: block; break-inside: avoid }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: 14px 28px; margin: 0; padding: 16px 0; border-block: 1px solid ${COLOURS.rule} }
dt { font-size: 11px; letter-spacing: .07em; text-transform: uppercase; color: ${COLOURS.muted} }
dd { margin: 0 }
.cost dd { font-size: 26px; font-weight: 700; line-height: 1.3 }
.notice { border-left: 4px solid ${COLOURS.new}; background: #fdf4ef; padding: 8px 14px; margin: 12px 0 }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; min-width: 55% }
.wide table { width: 100% }
th, td { padding: 4px 9px; text-align: left; border-bottom: 1px solid #e8ebee }
th { vertical-align: top; border-bottom: 1.5px solid ${COLOURS.ink} }
th small { display: block; font-weight: 400; color: ${COLOURS.muted} }
tr { break-inside: avoid }
tfoot td { font-weight: 700; border-top: 1.5px solid ${COLOURS.ink}; border-bottom: 0 }
.number { text-align: right; white-space: nowrap }
ul { padding-left: 20px; font-size: 14px }
summary { cursor: pointer; color: ${COLOURS.muted} }
p.note, footer { color: ${COLOURS.muted}; font-size: 13px }
footer { margin-top: 36px }
@media print { body { margin: 0; font-size: 12px } table, ul { font-size: 10.5px } .table { overflow: visible } }
`;

/** The page loads and runs nothing, whatever the names in it. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const WIDE_FROM_COLUMNS = 6;
/** A longer table of a whole network is folded up, which also spares the browser laying it out. */
const MOST_OPEN_ROWS = 500;

function section(title: string, ...content: string[]): string {
  return element('section', {}, [textElement('h2', {}, title), ...content]);
}

function listSection(title: string, sentences: readonly string[]): string {
  const items = sentences.map((text) => textElement('li', {}, text));
  return items.length > 0 ? section(title, element('ul', {}, items)) : '';
}

function figureSection(title: string, { width, height, markup }: Drawing, ...notes: string[]): string {
  return section(
    title,
    svgDocument(width, height, title, markup),
    ...notes.map((note) => textElement('p', { class: 'note' }, note)),
  );
}

function tableSection({ title, columns }: ReportTable, mostOpen = Infinity): string {
  const alignment = columns.map(({ numeric }) => ({ class: numeric ? 'number' : undefined }));
  const row = (cells: readonly string[]): string =>
    element('tr', {}, cells.map((cell, at) => textElement('td', alignment[at], cell)).join(''));
  const headings = columns.map(({ title: name, unit }, at) =>
    element(
      'th',
      { scope: 'col', ...alignment[at] },
      escapeMarkup(name) + (unit ? textElement('small', {}, unit) : ''),
    ),
  );
  const table = element('table', {}, [
    element('thead', {}, element('tr', {}, headings.join(''))),
    element(
      'tbody',
      {},
      columns[0].cells.map((_, index) => row(columns.map(({ cells }) => cells[index]))),
    ),
    columns.some(({ total }) => total) ? element('tfoot', {}, row(columns.map(({ total = '' }) => total))) : '',
  ]);
  const block = element('div', { class: columns.length >= WIDE_FROM_COLUMNS ? 'table wide' : 'table' }, table);
  const rows = columns[0].cells.length;
  const opener = textElement('summary', {}, `Show all ${formatNumber(rows)} rows`);
  return section(title, rows > mostOpen ? element('details', {}, [opener, block]) : block);
}

function profileSection(report: DesignReport): string {
  const chart = profileChart(report);
  return chart ? figureSection(chart.title, drawProfile(report, chart), chart.note) : '';
}

function sectionsOf(report: DesignReport, basemap: Basemap | undefined): string[] {
  const { bill, pipes, nodes } = reportTables(report);
  const tables = (list: readonly ReportTable[], mostOpen?: number): string[] =>
    report.pipes.length > 0 ? list.map((table) => tableSection(table, mostOpen)) : [];
  const mapSection = (title: string, map: MapSubject): string => figureSection(title, drawMap(map, basemap, false));
  const assumptions = listSection('Assumptions', report.assumptions);
  if (!report.loadings) {
    return [mapSection('Map', routeMap(report)), profileSection(report), ...tables([bill, pipes, nodes]), assumptions];
  }
  const [first = '', second = ''] = networkMaps(report).map((map) => mapSection(map.title, map));
  return [
    listSection('What would help', report.remedies ?? []),
    first,
    ...tables([bill], MOST_OPEN_ROWS),
    second,
    profileSection(inCriticalLoading(report)),
    ...limitTables(report).map((table) => tableSection(table, MOST_OPEN_ROWS)),
    assumptions,
    ...tables([pipes, nodes], MOST_OPEN_ROWS),
  ];
}

/** One page that needs no other file. */
export function writeHtml(report: DesignReport, basemap: Basemap | undefined): string {
  const { title, summary, reason, warnings } = report;
  const facts = summary.map(({ label, value }) =>
    element(
      'div',
      { class: label === 'Cost' ? 'cost' : undefined },
      textElement('dt', {}, label) + textElement('dd', {}, value.replace(/(?<=\d) /gu, '\u00A0')),
    ),
  );
  const notices = [...(reason ? [reason] : []), ...warnings.map((warning) => `Check: ${warning}.`)];
  const head = element('head', {}, [
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    textElement('title', {}, title),
    element('style', {}, STYLE),
  ]);
  const body = element('body', {}, [
    textElement('h1', {}, title),
    element('dl', {}, facts),
    ...notices.map((notice) => textElement('p', { class: 'notice' }, notice)),
    ...sectionsOf(report, basemap),
    textElement(
      'footer',
      {},
      `Planned with pbnd (method: ${report.method}). The gap is proven for the model and prices given.`,
    ),
  ]);
  return `<!doctype html>\n${element('html', { lang: 'en' }, [head, body])}\n`;
}
