import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

function findBenchFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) folder = dirname(folder);
  return folder;
}

export const benchFolder = findBenchFolder();
const sharedFolder = join(benchFolder, '../../shared');
const downloads = join(benchFolder, '../downloads');

/** Whether there is a folder `shared` beside the checkout, with data that may not be redistributed, and it is wanted. */
export const hasShared = existsSync(sharedFolder) && !process.env.PBND_NO_SHARED;

const HUB = 'github.com/WaterFutures/WaterBenchmarkHub at 2b92f79, under docs/static/benchmarks';
/** Where the files of each folder of public data come from. */
const ORIGINS: Readonly<Record<string, string>> = {
  epanet: HUB,
  pumped: HUB,
  steiner: 'github.com/italogs/steiner-tree-problem at b021e00e68, under Instances',
  knapsack: 'github.com/dnlfm/knapsack-01-instances at bfab27c480, under pisinger_instances_01_KP/large_scale',
};

export function sharedPath(name: string): string {
  return join(sharedFolder, name);
}

export function sharedText(name: string): string {
  const bytes = readFileSync(sharedPath(name));
  return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8');
}

/** A public file such as `epanet/MOD.inp`, from `shared` or from `downloads`. If it is in neither, says where to get it. */
export function publicText(path: string): string | undefined {
  if (hasShared) return sharedText(`data/${path}`).replaceAll('\0', '');
  const name = basename(path, '.gz');
  const saved =
    existsSync(downloads) && readdirSync(downloads).find((file) => file.toLowerCase() === name.toLowerCase());
  if (saved) return readFileSync(join(downloads, saved), 'utf8').replaceAll('\0', '');
  console.error(`Left out: ${name}. Get it from ${ORIGINS[dirname(path)]}, and save it in downloads/.`);
  return undefined;
}

/** Runs an action with a folder that lasts as long as it does. */
export function withFolder<T>(action: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'pbnd-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
