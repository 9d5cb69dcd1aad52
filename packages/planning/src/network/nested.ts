import { Table } from '@pbnd/network-files';

export type Properties = Map<string, string | number>;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const PYTHON_TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\b(?:np\.\w+\(([^()]*)\)|None|True|False|nan|NaN)|[()]/gsu;
const IN_JSON: Readonly<Partial<Record<string, string>>> = { True: 'true', False: 'false', '(': '[', ')': ']' };

function tokenAsJson(token: string, wrapped?: string): string {
  if (wrapped !== undefined) return wrapped.replace(PYTHON_TOKEN, tokenAsJson);
  if (/^['"]/u.test(token)) return JSON.stringify(token.slice(1, -1).replace(/\\(['"\\])/gu, '$1'));
  return IN_JSON[token] ?? 'null';
}

/** The object in a text, as JSON or Python writes it; undefined for any other text. */
function parseObject(text: string): unknown {
  if (!text.startsWith('{')) return undefined;
  for (const json of [() => text, () => text.replace(PYTHON_TOKEN, tokenAsJson)]) {
    try {
      return JSON.parse(json());
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Nested values by their path, such as `param.length_km`. A text that spells an object is opened too. */
export function flatten(properties: unknown): Properties {
  const flat: Properties = new Map();
  const pending: [string, unknown][] = [['', properties]];
  for (const [path, written] of pending) {
    const value = typeof written === 'string' ? (parseObject(written) ?? written) : written;
    if (isObject(value))
      for (const name of Object.keys(value)) pending.push([path ? `${path}.${name}` : name, value[name]]);
    else if (typeof value === 'number') flat.set(path, value);
    else if (typeof value === 'string') flat.set(path, value.trim());
    else if (value !== null && value !== undefined) flat.set(path, JSON.stringify(value));
  }
  return flat;
}

/** The table with a further column for each value in its cells that hold objects. Those cells are emptied. */
export function openNestedCells(table: Table): Table {
  const isNested = (cell: string | number): boolean => typeof cell === 'string' && /^\{\s*['"}]/u.test(cell);
  if (!table.rows.some(({ cells }) => cells.some(isNested))) return table;
  const headers = [...table.headers];
  const places = new Map<string, number>();
  const rows = table.rows.map((row) => {
    const cells = table.headers.map((_, column) => row.cells.at(column) ?? '');
    table.headers.forEach((header, column) => {
      if (!isNested(cells[column])) return;
      const values = flatten({ [header]: cells[column] });
      if (values.has(header)) return;
      cells[column] = '';
      for (const [path, value] of values) {
        const place = places.get(path) ?? headers.push(path) - 1;
        places.set(path, place);
        while (cells.length < place) cells.push('');
        cells[place] = value;
      }
    });
    return { ...row, cells };
  });
  return new Table({ line: table.headerLine, cells: headers }, rows, table.usualMark, table.titles);
}
