import { quote } from '@pbnd/graph';

const MOST_WARNINGS = 5;

/** Warnings about node names that differ only as a typist's do: in case, spacing or a closing full stop. */
export function lookalikeWarnings(names: Iterable<string>): string[] {
  const firstSpelling = new Map<string, string>();
  const warnings: string[] = [];
  for (const name of names) {
    const plain = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cf}]|\.$/gu, '');
    const other = firstSpelling.get(plain);
    if (other === undefined) firstSpelling.set(plain, name);
    else if (warnings.length < MOST_WARNINGS)
      warnings.push(`${quote(other)} and ${quote(name)} are taken as two nodes; spell them alike if they are one`);
  }
  return warnings;
}
