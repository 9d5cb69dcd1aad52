import { quote } from '@pbnd/graph';
import { headerKey } from '@pbnd/network-files';

/** One part of a file: a column, sheet, property, section or the like. */
export interface Part {
  readonly name: string;
  readonly used?: boolean;
}

const MOST_NAMED = 30;

function keysOf(names: string): Set<string> {
  return new Set(names.split(',').map(headerKey));
}

/** Names of parts that describe, identify or draw a thing, and cannot change a design. */
const HARMLESS = keysOf(`
  note, notes, comment, comments, remark, remarks, description, descr, desc, bemerkung, kommentar, title, name, label,
  id, key, no, nr, row, fid, gid, uid, uuid, ogc fid, object id, global id, feature id, osm id,
  source id, ref, reference, url, link, author, owner, operator, supplier, manufacturer, country, country code, region,
  district, layer, colour, color, stroke, stroke width, stroke opacity, fill, fill opacity, marker color, marker size,
  marker symbol, style url, icon, lat mean, long mean, bbox, readme, cover, about, contents, legend`);

/** The first names of many, quoted. */
function listNames(names: readonly (string | number)[], most: number): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).map(quote).join(', ') + more;
}

/** One warning, such as `the pipes "a", "b": closed`; none if there are no names. */
export function warnOf(noun: string, names: readonly (string | number)[], remark: string): string[] {
  return names.length === 0 ? [] : [`${nameParts(noun, names, 10)}: ${remark}`];
}

function nameParts(noun: string, names: readonly (string | number)[], most: number): string {
  const plural = noun.replace(/y$/u, 'ie').replace(/ch$/u, 'che');
  return `${typeof names[0] === 'number' ? '' : 'the '}${names.length === 1 ? noun : `${plural}s`} ${listNames(names, most)}`;
}

/** The rule of every reader: each part of a file is used, known to be harmless, or named in this warning. */
export function warnOfUnused(
  noun: string,
  parts: readonly Part[],
  hint?: (names: readonly string[]) => string | undefined,
): string[] {
  const unused = parts
    .filter(({ name, used }) => !used && !HARMLESS.has(headerKey(name.replace(/^\w+\.(?=\p{L})/u, ''))))
    .map(({ name }) => name);
  const names = [...new Set(unused)];
  if (names.length === 0) return [];
  const help = hint?.(names);
  return [
    `${nameParts(noun, names, MOST_NAMED)} ${names.length === 1 ? 'is' : 'are'} not used${help ? `; ${help}` : ''}`,
  ];
}
