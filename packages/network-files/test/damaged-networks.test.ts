import * as formats from '@pbnd/network-files';
import { InputError } from '@pbnd/graph';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const example = (name) => readFileSync(new URL(`../../../examples/flow/${name}`, import.meta.url), 'utf8');
const gasFlow = (net, scn) => formats.simulateGas(formats.readGasLib(net), formats.readGasLibScenario(scn));
const gexf = `<gexf><meta><exponent>2</exponent><source>s</source><sink>t</sink></meta><graph>
<attributes class="edge"><attribute id="0" title="conductance" type="double"/></attributes>
<nodes><node id="s"><position x="1" y="2"/></node><node id="t"/></nodes><edges>
<edge id="a" source="s" target="t"><attvalues><attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>`;
const junk = ['', '0', '-1', '1e999', 'NaN', 'constructor', '[', ']', '(', ';', '"', "'", '\n', ',', '<', '=', ':'];

test.each([
  ['EPANET', example('village.inp'), (text) => formats.simulateWater(formats.readEpanet(text))],
  ['MATPOWER', example('grid5.m'), (text) => formats.simulatePower(formats.readMatpower(text))],
  ['GasLib network', example('ring.net'), (text) => gasFlow(text, example('ring.scn'))],
  ['GasLib scenario', example('ring.scn'), (text) => gasFlow(example('ring.net'), text)],
  ['GraphML', example('heating.graphml'), (text) => formats.simulateGraph(formats.readGraphMl(text))],
  ['GEXF', gexf, (text) => formats.simulateGraph(formats.readGexf(text))],
])('a damaged %s file gives finite flows or a one-line InputError', (_, sample, simulate) => {
  expect(simulate(sample).status).toBe('converged');
  const pieces = sample.split(/([\w.]+)/);
  const place = fc.noBias(fc.nat(pieces.length - 1));
  const edits = fc.array(fc.tuple(place, fc.constantFrom(...junk, ...pieces.slice(0, 40))), {
    minLength: 1,
    maxLength: 2,
  });
  fc.assert(
    fc.property(edits, (changes) => {
      const text = changes.reduce((changed, [at, piece]) => changed.with(at, piece), pieces).join('');
      let result;
      try {
        result = simulate(text);
      } catch (error) {
        if (!(error instanceof InputError) || error.message.includes('\n')) throw error;
      }
      for (const { flow } of result?.edges ?? []) expect(Number.isFinite(flow)).toBe(true);
    }),
    { numRuns: 400 },
  );
});
