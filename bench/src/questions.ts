// The questions of the suites: those of the folder `shared`, or else generated ones of the same kinds.
import {
  NETWORK_FAMILIES,
  randomInstance,
  randomNetwork,
  type CostModel,
  type Family,
  type NetworkFamily,
} from '@pbnd/instances';
import { readGraphJson } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { hasShared, sharedText } from './files.js';
import { planOf, textsOf, WATER_MODELS } from './water-models.js';

export interface Question {
  /** Its first word is its class. */
  readonly name: string;
  readonly load: () => AbstractGraph;
  /** What is known of the optimum from elsewhere; null if there is no design. */
  readonly known: { readonly lower?: number; readonly upper?: number } | null;
}

type Recipe = readonly [family: Family, costs: CostModel, edges: number, exponent: number];

const DESIGNS: Readonly<Record<string, readonly Recipe[]>> = {
  path: [
    ['grid', 'path', 800, 2],
    ['grid', 'path', 5000, 1],
    ['planar', 'path', 1500, 1],
    ['planar', 'path', 9000, 2],
  ],
  convex: [
    ['grid', 'convex', 400, 1],
    ['grid', 'convex', 3000, 2],
    ['planar', 'convex', 900, 1],
    ['planar', 'convex', 6000, 2],
  ],
  sp: (['discrete', 'catalogue', 'mixed'] as const).flatMap((costs): Recipe[] => [
    ['series-parallel', costs, 40, 1],
    ['series-parallel', costs, 150, 2],
  ]),
  general: (['discrete', 'catalogue', 'mixed'] as const).flatMap((costs): Recipe[] => [
    ['grid', costs, 60, 2],
    ['planar', costs, 100, 1],
  ]),
};

const NETWORKS: readonly (readonly [kind: string, family: NetworkFamily, edges: readonly number[]])[] = [
  ['water', 'water-town', [12, 30, 60]],
  ['city', 'water-town', [300]],
  ['tree', 'water-tree', [100, 1000]],
  ['power', 'power-expansion', [15, 40]],
  ['gas', 'gas-expansion', [20, 40]],
  ['hydrogen', 'hydrogen-layout', [300]],
];

function readKnown(path: string): Record<string, Question['known']> {
  return JSON.parse(sharedText(path)) as Record<string, Question['known']>;
}

function inFolder(folder: string): Question[] {
  return Object.entries(readKnown(`${folder}/expected.json`)).map(([name, known]) => ({
    name,
    known,
    load: () => readGraphJson(sharedText(`${folder}/${name}.json`)),
  }));
}

function inLines(path: string, known: Record<string, Question['known']> = {}): Question[] {
  return sharedText(path)
    .trim()
    .split('\n')
    .map((line) => {
      const graph = readGraphJson(line);
      const name = String(graph.getAttribute('name'));
      return { name, known: name in known ? known[name] : {}, load: () => graph };
    });
}

function generatedDesign(kind: string, [family, costs, edges, exponent]: Recipe, seed = 1): Question {
  const name = `${kind}-${family}-${costs}-${edges}-r${exponent}-seed${seed}`;
  return { name, known: {}, load: () => randomInstance(family, { costs, edges, exponent, seed }) };
}

function generatedNetwork(kind: string, family: NetworkFamily, edges: number, seed = 1): Question {
  return { name: `${kind}-${edges}-seed${seed}`, known: {}, load: () => randomNetwork(family, { edges, seed }) };
}

function sizedModel(name: keyof typeof WATER_MODELS): Question {
  const model = WATER_MODELS[name];
  return { name: `epanet-${name}`, known: {}, load: () => planOf(model, textsOf(model)).graph };
}

/** With one source and one sink. */
export function designQuestions(): Question[] {
  if (hasShared) return inFolder('bench');
  return Object.entries(DESIGNS).flatMap(([kind, recipes]) => recipes.map((recipe) => generatedDesign(kind, recipe)));
}

export function smallDesignQuestions(): Question[] {
  if (hasShared) return inLines('reference/small.jsonl');
  const models = ['path', 'convex', 'discrete', 'catalogue', 'mixed'] as const;
  return Array.from({ length: 100 }, (_, seed) =>
    generatedDesign('small', ['planar', models[seed % 5], 8, 1 + (seed % 2)], seed),
  );
}

/** With many supplies and demands. */
export function networkQuestions(): Question[] {
  if (hasShared) return [...inFolder('networks/bench'), ...(['balerma', 'kl', 'large'] as const).map(sizedModel)];
  return NETWORKS.flatMap(([kind, family, sizes]) => sizes.map((edges) => generatedNetwork(kind, family, edges)));
}

export function smallNetworkQuestions(): Question[] {
  if (hasShared) return inLines('networks/small.jsonl', readKnown('networks/small.expected.json'));
  return NETWORK_FAMILIES.flatMap((family) =>
    Array.from({ length: 10 }, (_, seed) => generatedNetwork(family.replace('-', '_'), family, 5, seed)),
  );
}

/** Those whose names match the suite's pattern. */
export function chosenFrom(questions: readonly Question[]): Question[] {
  const pattern = new RegExp(process.argv.at(2) ?? '');
  return questions.filter(({ name }) => pattern.test(name));
}

export function named(questions: readonly Question[], name: string): Question {
  const question = questions.find((other) => other.name === name);
  if (!question) throw new Error(`there is no question ${name}`);
  return question;
}
