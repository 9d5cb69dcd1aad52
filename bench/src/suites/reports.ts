// Reading and reporting a branched water scheme as it grows tenfold. The solving in between is not timed.
import { answerStudy, preparePlan, reportPlan, type NetworkPlan } from '@pbnd/planning';
import { writeReport } from '@pbnd/reports';
import { duration, printHeader, printRow } from '../table.js';

const COUNTS = [1_000, 10_000];
const FORMATS = ['html', 'svg', 'csv', 'geojson', 'json'] as const;

/** Each size is run until it has handled this many nodes, so that both pay for their garbage alike. */
const WORK = 30_000;

/** The mean of the runs, after as many to warm up. */
function cpuSeconds(action: () => unknown, runs: number): number {
  for (let run = 0; run < runs; run++) action();
  const start = process.cpuUsage();
  for (let run = 0; run < runs; run++) action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / runs;
}

/** A comb on a square grid, fed from a corner. */
function scheme(count: number): () => NetworkPlan {
  const side = Math.floor(Math.sqrt(count));
  const nodes = ['Name,X,Y,Elevation (m),Demand (L/s),Held pressure (m)', 'n0,0,0,90,,0'];
  const routes = ['From,To,Length (m)'];
  for (let at = 1; at < count; at++) {
    nodes.push(`n${at},${50 * (at % side)},${50 * Math.floor(at / side)},${10 + (at % 7)},0.01,`);
    routes.push(`n${at < side ? at - 1 : at - side},n${at},50`);
  }
  const files = Object.entries({ nodes, routes }).map(([name, rows]) => ({
    name: `${name}.csv`,
    bytes: Buffer.from(rows.join('\n')),
  }));
  const study = {
    version: 1,
    medium: 'water',
    corridors: 'routes.csv',
    nodes: 'nodes.csv',
    minPressure: '20 m',
  } as const;
  return () => preparePlan(study, files) as NetworkPlan;
}

const times: Map<string, number>[] = [];
for (const count of COUNTS) {
  const read = scheme(count);
  const plan = read();
  const { result, report } = await answerStudy(plan, { epsilon: 0.1 });
  if (report.nodes.length !== count) throw new Error('the scheme is not reported whole');
  const steps: [string, () => unknown][] = [
    ['read', read],
    ['report', () => reportPlan(plan, result)],
    ...FORMATS.map((format): [string, () => unknown] => [format, () => writeReport(report, format)]),
  ];
  times.push(new Map(steps.map(([name, step]) => [name, cpuSeconds(step, WORK / count)])));
}
printHeader('A scheme, read and reported', ['Step', '1,000 nodes', '10,000 nodes', 'Ratio']);
for (const [name, small] of times[0]) {
  const large = times[1].get(name) ?? NaN;
  printRow([name, duration(small), duration(large), large / small]);
}
