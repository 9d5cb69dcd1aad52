// What the suites on network questions share: SCIP's runs, and the checks of our answers.
import { formulateNetwork, verifyNetworkDesign, type NetworkResult } from '@pbnd/network-design';
import { stringifyJson } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withFolder } from './files.js';
import type { Standing } from './moments.js';
import { runPython } from './python.js';
import type { Question } from './questions.js';

export const TIME_LIMIT = 60;
/** The known costs are rounded, and SCIP has tolerances of its own. */
const TOLERANCE = 1e-4;

/** On gas and water, SCIP's local solver, its bound tightening and its long rounds of cuts cost more than they gain. */
const LEAN = ['nlp/disable=true', 'propagating/obbt/freq=-1', 'separating=FAST'];

/** For each class of questions, the model and parameters with which SCIP did best in short runs. */
const SET_UPS: Readonly<Partial<Record<string, readonly string[]>>> = {
  water: ['ordered', ...LEAN, 'separating=OFF'],
  tree: ['load', 'separating=FAST', 'presolving=FAST'],
  power: ['load', 'separating=FAST'],
  gas: ['load', ...LEAN],
};
/** The classes on which SCIP finds too little to tell set-ups apart take that of the nearest. */
const LIKE: Readonly<Partial<Record<string, string>>> = {
  city: 'water',
  epanet: 'water',
  trunk: 'gas',
  hydrogen: 'gas',
};

export interface Run extends Standing {
  readonly status: string;
  readonly seconds: number;
  readonly megabytes: number;
}

export function standingOf(graph: AbstractGraph, result: NetworkResult): Standing {
  if (result.status === 'infeasible') return { cost: null, lowerBound: null };
  if (result.edges && verifyNetworkDesign(graph, result).status !== 'verified')
    throw new Error('a design is not verified');
  return { cost: result.edges ? result.cost : null, lowerBound: result.lowerBound };
}

export function runScip({ name, load }: Question, epsilon: number): Run & { version: string } {
  const [kind] = name.split('-');
  const [model, ...parameters] = SET_UPS[LIKE[kind] ?? kind] ?? ['load'];
  return withFolder((folder) => {
    const path = join(folder, 'question.json');
    writeFileSync(path, stringifyJson(formulateNetwork(load())));
    const words = [path, model, String(epsilon), String(TIME_LIMIT), ...parameters];
    return runPython('scip_network.py', words) as Run & { version: string };
  });
}

function boundOf({ status, lowerBound }: Run): number {
  return status === 'infeasible' ? Infinity : (lowerBound ?? 0);
}

export function checkOurs({ name, known }: Question, ours: Run, peer?: Run): void {
  const cheapest = Math.min(known?.upper ?? Infinity, peer?.cost ?? Infinity);
  if (boundOf(ours) <= cheapest * (1 + TOLERANCE) && (known !== null || ours.cost === null)) return;
  console.error(`${name}: our answer contradicts a known one`, ours, cheapest);
  process.exitCode = 1;
}

/** Our design is verified, so a higher bound is SCIP's mistake. */
export function faultOf(scip: Run, ours: Run): string {
  return boundOf(scip) > (ours.cost ?? Infinity) * (1 + TOLERANCE) ? ', wrong' : '';
}
