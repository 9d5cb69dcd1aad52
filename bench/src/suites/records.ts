// Every network question: what is published, what SCIP reaches in a minute, and what one run of pbnd had at three moments.
//   records [PATTERN [no-scip]]
import { designNetwork } from '@pbnd/network-design';
import { peakMegabytes, runAlone } from '../measure.js';
import { Moments, money, standingText, type Standing } from '../moments.js';
import { checkOurs, faultOf, runScip, standingOf, TIME_LIMIT, type Run } from '../network-runs.js';
import { chosenFrom, named, networkQuestions, type Question } from '../questions.js';
import { duration, printHeader, printRow } from '../table.js';

const MOMENTS = [1, 10, TIME_LIMIT];
/** Either solver ends early at this gap. */
const EPSILON = 1e-4;

/** The best costs and bounds in the literature; docs/benchmarks.md names the sources. */
const PUBLISHED: Readonly<Partial<Record<string, readonly [cost: number, bound?: number]>>> = {
  'city-fossolo-poly1': [29_203],
  'city-modena': [2_539_446, 2_130_040],
  'city-pescara': [1_812_564, 1_663_840],
  'city-zhi-jiang': [7_068_000],
  'epanet-balerma': [1_923_426],
  'water-hanoi': [6_081_151],
  'water-new-york': [38_643_816],
  'water-two-loop': [419_000],
  'water-two-reservoirs': [1_750_103],
};

/** SCIP's models know only power laws. */
const WITH_DARCY = ['epanet-balerma', 'epanet-large'];

type Followed = Run & { readonly standings: readonly Standing[] };

async function follow({ load }: Question): Promise<Followed> {
  const graph = load();
  const moments = new Moments(MOMENTS);
  const result = await designNetwork(graph, {
    epsilon: EPSILON,
    timeLimit: TIME_LIMIT,
    onProgress: (progress) => moments.note(progress),
  });
  const end = { ...standingOf(graph, result), seconds: result.seconds };
  moments.note(end);
  return { ...end, status: result.status, megabytes: peakMegabytes(), standings: moments.standings };
}

function scipText(scip: Run, ours: Run): string {
  const standing = scip.status === 'infeasible' ? 'infeasible' : standingText(scip);
  return standing + (scip.status === 'timelimit' ? '' : ` in ${duration(scip.seconds)}`) + faultOf(scip, ours);
}

function compare(question: Question): void {
  const ours = runAlone(question.name) as Followed;
  const scip =
    process.argv[3] === 'no-scip' || WITH_DARCY.includes(question.name) ? undefined : runScip(question, EPSILON);
  checkOurs(question, ours, scip);
  const [cost, bound] = PUBLISHED[question.name] ?? [];
  const peer = scip ? scipText(scip, ours) : 'not run';
  printRow([
    question.name,
    money(cost),
    money(bound),
    peer,
    ...ours.standings.map(standingText),
    duration(ours.seconds),
    ours.megabytes,
  ]);
}

if (process.argv[2] === '--alone')
  console.log(JSON.stringify(await follow(named(networkQuestions(), process.argv[3]))));
else {
  const ours = MOMENTS.map((moment) => `pbnd, ${moment} s`);
  printHeader('Cost and proven gap', [
    'Question',
    'Published cost',
    'Published bound',
    `SCIP, ${TIME_LIMIT} s`,
    ...ours,
    'Ended after',
    'MB',
  ]);
  chosenFrom(networkQuestions()).forEach(compare);
}
