import { quote } from '@pbnd/graph';

const MOST_NAMED = 10;

/** `pump "9"`, or `12 pumps "1", "2", … and 2 more`. */
export function nameList(kind: string, keys: readonly string[]): string {
  const more = keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : '';
  const names = keys.slice(0, MOST_NAMED).map(quote).join(', ') + more;
  return keys.length === 1 ? `${kind} ${names}` : `${keys.length} ${kind}${/(s|ch)$/.test(kind) ? 'es' : 's'} ${names}`;
}

/** One list for each kind, in the order of first appearance. */
export function nameByKind(items: readonly { readonly kind: string; readonly key: string }[]): string {
  const keysOf = (kind: string): string[] => items.filter((item) => item.kind === kind).map(({ key }) => key);
  return Array.from(new Set(items.map(({ kind }) => kind)), (kind) => nameList(kind, keysOf(kind))).join('; ');
}
