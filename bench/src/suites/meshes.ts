// The gap of solveDesign on dense random meshes, at three moments of one run.
import { solveDesign } from '@pbnd/design-solvers';
import { randomInstance, type CostModel, type Family } from '@pbnd/instances';
import { peakMegabytes, runAlone } from '../measure.js';
import { gapText, Moments } from '../moments.js';
import { printHeader, printRow } from '../table.js';

const SIZES = [
  { edges: 1000, seconds: [1, 3, 10] },
  { edges: 30_000, seconds: [10, 30, 60] },
];

function follow(name: string): (string | number)[] {
  const [family, costs, size] = name.split('-') as [Family, CostModel, string];
  const { edges, seconds } = SIZES.find((other) => other.edges === Number(size)) ?? SIZES[0];
  const moments = new Moments(seconds);
  solveDesign(randomInstance(family, { costs, edges }), {
    timeLimit: seconds.at(-1),
    onProgress: (progress) => moments.note(progress),
  });
  return [name, ...moments.standings.map(gapText), peakMegabytes()];
}

if (process.argv[2] === '--alone') console.log(JSON.stringify(follow(process.argv[3])));
else {
  for (const { edges, seconds } of SIZES) {
    const names = ['grid', 'planar']
      .flatMap((family) => ['mixed', 'discrete', 'catalogue'].map((costs) => `${family}-${costs}-${edges}`))
      .filter((name) => new RegExp(process.argv.at(2) ?? '').test(name));
    if (names.length > 0)
      printHeader('Proven gap, on the way to 1 %', ['Mesh', ...seconds.map((moment) => `${moment} s`), 'MB']);
    for (const name of names) printRow(runAlone(name) as (string | number)[]);
  }
}
