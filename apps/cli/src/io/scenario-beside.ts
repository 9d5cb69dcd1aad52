import { existsSync } from 'node:fs';

/** The GasLib scenario that has the name of this network. */
export function findScenarioBeside(path: string): string | undefined {
  const stem = path.replace(/(\.net)?(\.gz)?$/i, '');
  return ['.scn', '.scn.gz', '.SCN'].map((ending) => stem + ending).find((other) => existsSync(other));
}
