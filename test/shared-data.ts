import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

/** A file of the folder `shared` beside the checkout, whose data may not be redistributed. */
export const sharedPath = (name) => fileURLToPath(new URL(`../../shared/${name}`, import.meta.url));

export function sharedText(name) {
  const bytes = readFileSync(sharedPath(name));
  return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8');
}

export const sharedJson = (name) => JSON.parse(sharedText(name));
