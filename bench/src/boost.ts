import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { benchFolder } from './files.js';

export interface RouteQuery {
  readonly source: number;
  readonly target: number;
  readonly limit: number;
}

/** Some queries take Boost minutes. One that is given up counts as this long, which favours Boost. */
export const BOOST_SECONDS = 5;

/** Builds the driver and returns Boost's cost (NaN if given up) and seconds for each query on a plain edge list. */
export function runBoost(edgeList: string, queries: readonly RouteQuery[]): { cost: number; seconds: number }[] {
  const program = join(benchFolder, '.peers/boost_rsp');
  mkdirSync(join(benchFolder, '.peers'), { recursive: true });
  try {
    const flags = ['-std=c++17', '-O3', '-march=native', '-DNDEBUG'];
    execFileSync('c++', [...flags, join(benchFolder, 'peers/boost_rsp.cpp'), '-o', program], {
      stdio: ['ignore', 2, 2],
    });
  } catch (cause) {
    throw new Error('this suite needs a C++ compiler and the Boost Graph Library (libboost-graph-dev)', { cause });
  }
  const input = [edgeList, ...queries.map(({ source, target, limit }) => `${source} ${target} ${limit}`)].join('\n');
  const lines = execFileSync(program, [String(BOOST_SECONDS)], { input, encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines.map((line) => {
    const [cost, seconds] = line.split(' ').map(Number);
    return { cost, seconds };
  });
}
