import { quote } from '@pbnd/graph';

const MOST_WARNINGS = 5;
const SHORTEST_WORD = 4;
const LONGEST_NAME = 60;
const SPELT_OUT: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss', ø: 'oe', å: 'aa' };
/** Cyrillic and Greek letters, and the Latin ones that look the same in one case or the other. */
const [FOREIGN, LATIN] = ['авекмнорстухіјѕαβεζηικμνορτυχ', 'abekmhopctyxijsabezhikmnoptyx'];

/** Its words and numbers, without case, accents, punctuation, leading zeros or the .0 that a data frame appends. */
function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  const latin = plain
    .toLowerCase()
    .replace(/[\u0370-\u04ff]/g, (letter) => LATIN.charAt(FOREIGN.indexOf(letter)) || letter);
  const words = latin.replace(/(?<=^\d+)[.,]0+$/, '').match(/\p{L}+|\p{N}+|[+*'′]$/gu) ?? [name];
  return words.map((word) => word.replace(/^0+(?=\d)/, ''));
}

/** Spacing does not count, but for that between numbers: 1-12 is not 11-2. */
function join(words: readonly string[]): string {
  return words.map((word) => (/^\d/.test(word) ? `${word}.` : word)).join('');
}

/** Forms of a name that another spelling of it shares. */
function spellings(name: string, words: readonly string[]): string[] {
  const speltOut = name.toLowerCase().replace(/[äöüßøå]/gu, (letter) => SPELT_OUT[letter]);
  return /[äöüßøå]/iu.test(name) ? [join(words), join(wordsOf(speltOut))] : [join(words)];
}

/** The name less any one letter of a word. Numbers and short words are what tells "Tank A" from "Tank B". */
function shortenings(words: readonly string[]): string[] {
  return words.flatMap((word, at) =>
    word.length < SHORTEST_WORD || /^(\d|east$|west$)/.test(word)
      ? []
      : Array.from(word, (_, cut) => join(words.with(at, word.slice(0, cut) + word.slice(cut + 1)))),
  );
}

/**
 * Warnings about node names that look like two spellings of one: they differ in case, accents, spacing or punctuation,
 * or in one letter. A slip of a letter leaves a node that little else mentions, so it counts only at a loose end.
 */
export function lookalikeWarnings(names: Iterable<string>, isLooseEnd: (name: string) => boolean): string[] {
  const pairs = new Map<string, [string, string]>();
  const add = (first: string, second: string): unknown => pairs.set([first, second].sort().join('\n'), [first, second]);
  const firstSpelling = new Map<string, string>();
  // Names with other numbers are never alike, so most names of a large network have no rival at all.
  const byNumbers = new Map<string, string[]>();
  for (const name of names) {
    const words = wordsOf(name);
    for (const form of spellings(name, words)) {
      const other = firstSpelling.get(form) ?? name;
      if (other === name) firstSpelling.set(form, name);
      else add(other, name);
    }
    if (name.length > LONGEST_NAME || !words.some((word) => /^\D{3}/.test(word))) continue;
    const numbers = words.filter((word) => /^\d/.test(word)).join();
    const rivals = byNumbers.get(numbers);
    if (rivals) rivals.push(name);
    else byNumbers.set(numbers, [name]);
  }
  for (const rivals of byNumbers.values()) {
    if (rivals.length < 2) continue;
    const formsOf = (name: string): string[] => [join(wordsOf(name)), ...shortenings(wordsOf(name))];
    const looseEnds = new Map(rivals.filter(isLooseEnd).flatMap((name) => formsOf(name).map((form) => [form, name])));
    for (const name of looseEnds.size > 0 ? rivals : []) {
      if (pairs.size > MOST_WARNINGS) break;
      for (const other of formsOf(name).map((form) => looseEnds.get(form) ?? name)) {
        if (other !== name) add(name, other);
      }
    }
  }
  const warnings = [...pairs.values()]
    .slice(0, MOST_WARNINGS)
    .map((pair) => `${pair.map(quote).join(' and ')} are taken as two nodes; spell them alike if they are one`);
  return pairs.size > MOST_WARNINGS ? [...warnings, 'more names than these nearly match'] : warnings;
}
