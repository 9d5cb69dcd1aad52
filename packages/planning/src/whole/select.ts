import { closestName, InputError, quote } from '@pbnd/graph';
import type { Selection } from '../study/network-study.js';

interface Named {
  readonly key: string;
  readonly name?: string;
  readonly tags?: readonly string[];
}

/** The items that a setting names. A word that names none is an error at `field`. */
export function select<Item extends Named>(items: readonly Item[], selection: Selection, field: string): Item[] {
  if (selection === 'all') return [...items];
  const byKey = new Map(items.map((item) => [item.key, item]));
  const chosen = selection.flatMap((word) => {
    const tag = /^tag:(.*)$/iu.exec(word)?.[1].toLowerCase();
    const found =
      byKey.get(word) ??
      items.filter(({ name, tags = [] }) => name === word || tags.some((own) => own.toLowerCase() === tag));
    if (!Array.isArray(found) || found.length > 0) return found;
    const near = closestName(
      word,
      items.flatMap(({ key, name = key, tags = [] }) => [key, name, ...tags.map((own) => `tag:${own}`)]),
    );
    throw new InputError(`nothing here is called ${quote(word)}${near ? `; did you mean ${quote(near)}?` : ''}`, {
      field,
    });
  });
  return [...new Set(chosen)];
}
