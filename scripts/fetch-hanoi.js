// The Hanoi problem (Fujiwara and Khang, 1990) is public data and no part of this project, so it is fetched once.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The Water Benchmark Hub (MIT licence), at a fixed commit. */
const SOURCE =
  'https://raw.githubusercontent.com/WaterFutures/WaterBenchmarkHub/2b92f79/docs/static/benchmarks/network-hanoi';

/**
 * @param {string} url
 * @returns {Promise<Uint8Array>}
 */
async function download(url) {
  console.error(`Fetching ${url}`);
  const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
  if (!response.ok) throw new Error(`status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * The paths of the network and its price list in the folder `downloads`. A folder `shared` beside the checkout, which
 * the benchmarks read, is asked before the network is.
 * @param {string} root
 * @returns {Promise<string[]>}
 */
export async function fetchHanoi(root) {
  const folder = join(root, 'downloads');
  const names = ['HAN.inp', 'han-design_problem.csv'];
  mkdirSync(folder, { recursive: true });
  for (const name of names.filter((name) => !existsSync(join(folder, name)))) {
    const [nearby, url, path] = [join(root, '../shared/data/epanet', name), `${SOURCE}/${name}`, join(folder, name)];
    try {
      writeFileSync(`${path}.part`, existsSync(nearby) ? readFileSync(nearby) : await download(url));
      renameSync(`${path}.part`, path);
    } catch (error) {
      console.error(`error: could not fetch ${url} (${error}); save it as ${path} and run this again`);
      process.exit(2);
    }
  }
  return names.map((name) => join(folder, name));
}
