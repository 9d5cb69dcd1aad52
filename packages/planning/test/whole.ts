import { simulateEpanetPeriod } from '@pbnd/network-files';
import { answerStudy, preparePlan } from '@pbnd/planning';
import { filesOf } from './planning.js';

export const PRICES = { 80: 40, 100: 50, 150: 75, 200: 110 };
export const SIZES = Object.keys(PRICES).map(Number);
const CATALOGUE = `DN,Price (EUR/m)\n${Object.entries(PRICES).join('\n')}`;

/** In m, for a flow in L/s and a size in mm. */
export const headLoss = (length, flow, size, c = 130) =>
  (10.667 * length * (flow / 1000) ** 1.852) / (c ** 1.852 * (size / 1000) ** 4.871);

export function wholePlan({ pipes, nodes, prices = CATALOGUE, model }, settings = {}) {
  const files = { 'prices.csv': prices, ...(model ? { 'm.inp': model } : { 'pipes.csv': pipes, 'nodes.csv': nodes }) };
  const names = model ? { corridors: 'm.inp' } : { corridors: 'pipes.csv', nodes: 'nodes.csv' };
  const study = { version: 1, medium: 'water', catalogue: 'prices.csv', minPressure: '20 m', ...names, ...settings };
  return preparePlan(study, filesOf(files));
}

export async function wholeReport(files, settings = {}, options = {}) {
  return (await answerStudy(wholePlan(files, settings), { epsilon: 0, ...options })).report;
}

/** Every way to take one item from each list. */
export const combinations = (...lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((item) => [...some, item])), [[]]);

/** For each step in EPANET's engine, the nodes by their IDs. */
export async function runInEpanet(model) {
  const steps = [];
  for await (const { nodes } of simulateEpanetPeriod(model))
    steps.push(Object.fromEntries(nodes.map((node) => [node.key, node])));
  return steps;
}
