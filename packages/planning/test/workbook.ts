import { strToU8, zipSync } from 'fflate';

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0%"/><numFmt numFmtId="165" formatCode="0&quot;%&quot;"/>
<numFmt numFmtId="166" formatCode="#,##0.0\\ &quot;km&quot;"/><numFmt numFmtId="167" formatCode="0.0,&quot; km&quot;"/></numFmts>
<fonts><font/><font><strike/></font></fonts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="16"/><xf numFmtId="0" fontId="1"/>
<xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>`;
const LOOKS = ['plain', 'percent', 'percent sign', 'date', 'struck', 'km', 'thousands as km'];

function cell(content) {
  const [value, look = 'plain'] = Array.isArray(content) ? content : [content];
  const style = `s="${LOOKS.indexOf(look)}"`;
  return typeof value === 'number'
    ? `<c ${style}><v>${value}</v></c>`
    : `<c ${style} t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** A sheet is its rows, or `{ rows, merged, hidden, hiddenRow }`. A cell is a value, or `[value, look]`. */
export function workbook(sheets) {
  const list = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const each = (write) => list.map(write).join('');
  const parts = {
    'xl/styles.xml': STYLES,
    'xl/workbook.xml': `<workbook><sheets>${each(({ name, hidden }) => `<sheet name="${name}" state="${hidden ? 'hidden' : 'visible'}" r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<R>${each(({ name }) => `<Relationship Id="${name}" Target="${name}.xml"/>`)}</R>`,
  };
  for (const { name, rows, merged = [], hiddenRow } of list) {
    const body = rows.map(
      (row, at) => `<row r="${at + 1}" hidden="${Number(at + 1 === hiddenRow)}">${row.map(cell).join('')}</row>`,
    );
    parts[`xl/${name}.xml`] = `<w>${body.join('')}${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</w>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
