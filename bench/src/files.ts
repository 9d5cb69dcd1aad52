import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

function findBenchFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) folder = dirname(folder);
  return folder;
}

export const benchFolder = findBenchFolder();

/** A file of the folder `shared` beside the checkout, whose data may not be redistributed. */
export function sharedPath(name: string): string {
  const path = join(benchFolder, '../../shared', name);
  if (!existsSync(path)) throw new Error(`the benchmark data is missing: ${path}`);
  return path;
}

export function sharedText(name: string): string {
  const bytes = readFileSync(sharedPath(name));
  return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8');
}
