// Sizing water networks from their EPANET files, against an annealer on EPANET's engine that gets far longer.
//   annealer [PATTERN [SECONDS [FACTOR]]]    pbnd gets at most SECONDS, and the annealer FACTOR times what pbnd took
import { readEpanet } from '@pbnd/network-files';
import { answerStudy } from '@pbnd/planning';
import { openForSizing, type SizingModel } from '../epanet.js';
import { money } from '../moments.js';
import { annealSizes } from '../pipe-annealer.js';
import { duration, figure, printHeader, printRow } from '../table.js';
import { planOf, textsOf, WATER_MODELS, type WaterModel } from '../water-models.js';

const NAMES = ['hanoi', 'pescara', 'modena', 'balerma'] as const;
/** Metres, and metres a second, in all: the two simulators round their constants differently. */
const TOLERANCE = 1e-3;

const [pattern = '', timeLimit = '3', factor = '100'] = process.argv.slice(2) as (string | undefined)[];

async function compare(name: string, benchmark: WaterModel): Promise<void> {
  const { millimetres } = benchmark;
  const [modelText, priceText] = textsOf(benchmark);
  if (modelText === undefined || priceText === undefined) return;
  const start = performance.now();
  const plan = planOf(benchmark, [modelText, priceText]);
  const { result, report } = await answerStudy(plan, { epsilon: 1e-4, timeLimit: Number(timeLimit) });
  const seconds = (performance.now() - start) / 1000;

  const sizes = priceText
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const { pipes } = readEpanet(modelText);
  const keys = pipes.map(({ key }) => key);
  const open = (): Promise<SizingModel> => openForSizing(modelText, keys, benchmark);
  const engine = await open();
  const costs = pipes.map(({ length }) => sizes.map(([, price]) => price * length));
  const setSize = (pipe: number, size: number): void => engine.setDiameter(pipe, sizes[size][0] * millimetres);
  // The annealer must be asked the same question: our design has the same prices there, and passes the same test.
  if (!('pipes' in report) || !result.edges) throw new Error(`${name}: pbnd has no design after ${timeLimit} s`);
  pipes.forEach(({ key }, pipe) => {
    const paid = report.pipes.find(({ corridor }) => corridor === key)?.cost ?? NaN;
    const size = costs[pipe].findIndex((cost) => Math.abs(cost / paid - 1) < 1e-6);
    if (size < 0) throw new Error(`${name}: no size of pipe ${key} costs ${paid}`);
    setSize(pipe, size);
  });
  if (engine.violation() > TOLERANCE) throw new Error(`${name}: in EPANET, pbnd's design breaks a limit`);

  const neighbours = pipes.map(({ from, to }, pipe) =>
    pipes.flatMap((other, index) =>
      index !== pipe && [other.from, other.to].some((end) => end === from || end === to) ? [index] : [],
    ),
  );
  const theirSeconds = Number(factor) * seconds;
  const peer = annealSizes({ costs, neighbours, setSize, violation: engine.violation }, theirSeconds);
  const fresh = await open();
  peer.sizes.forEach((size, pipe) => fresh.setDiameter(pipe, sizes[size][0] * millimetres));
  if (fresh.violation() > TOLERANCE)
    throw new Error(`${name}: from a cold start, the annealer's design breaks a limit`);
  if (peer.cost < result.lowerBound * (1 - 1e-6)) throw new Error(`${name}: the annealer's design is below our bound`);
  const excess = `${figure(Math.round(1e6 * (peer.cost / result.cost - 1)) / 1e4 + 0)} %`;
  printRow([
    name,
    money(result.cost),
    duration(seconds),
    money(peer.cost),
    duration(theirSeconds),
    peer.simulations,
    peer.runs,
    excess,
  ]);
}

printHeader("Against annealing on EPANET's engine", [
  'Network',
  'pbnd',
  'Its time',
  'Annealer',
  'Its time',
  'Simulations',
  'Runs',
  'Annealer dearer by',
]);
for (const name of NAMES) {
  if (new RegExp(pattern).test(name)) await compare(name, WATER_MODELS[name]);
}
