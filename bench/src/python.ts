import { writeGraphJson } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchFolder, withFolder } from './files.js';

const environment = join(benchFolder, '.peers/venv');
const interpreter = join(environment, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

function ensureEnvironment(): void {
  const requirements = join(benchFolder, 'peers/requirements.txt');
  const installed = join(environment, 'requirements.txt');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(requirements))) return;
  console.error('Installing the peers into bench/.peers');
  execFileSync('python3', ['-m', 'venv', environment], { stdio: ['ignore', 2, 2] });
  execFileSync(interpreter, ['-m', 'pip', 'install', '--quiet', '-r', requirements], { stdio: ['ignore', 2, 2] });
  writeFileSync(installed, readFileSync(requirements));
}

/** Runs a script of `bench/peers` on one thread; the last line that it prints is its answer, in JSON. */
export function runPython(script: string, args: readonly string[]): unknown {
  ensureEnvironment();
  const output = execFileSync(interpreter, [join(benchFolder, 'peers', script), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
  });
  return JSON.parse(output.trim().split('\n').at(-1) ?? '');
}

/** Runs a script whose first argument is an instance's file. */
export function runPythonOn(script: string, graph: AbstractGraph, args: readonly string[]): unknown {
  return withFolder((folder) => {
    const path = join(folder, 'instance.json');
    writeFileSync(path, writeGraphJson(graph));
    return runPython(script, [path, ...args]);
  });
}
