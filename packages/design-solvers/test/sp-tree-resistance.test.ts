import { effectiveResistance } from '@pbnd/potential-flow';
import { decompose, foldTree } from '@pbnd/sp-tree';
import fc from 'fast-check';
import { it } from 'vitest';
import { expectClose } from './instances.js';
import { boundedEdge, cases, graphOf } from './series-parallel-cases.js';

const sum = (values) => values.reduce((total, value) => total + value);

it('the series-parallel tree has the resistance that the simulator finds', () => {
  fc.assert(
    fc.property(cases(boundedEdge, 40), (drawn) => {
      const { exponent } = drawn;
      const graph = graphOf(drawn);
      graph.updateEachEdgeAttributes((_, { maxConductance }) => ({ conductance: maxConductance }));
      const folded = foldTree(decompose(graph, 's', 't').tree, {
        edge: ({ edge }) => graph.getEdgeAttribute(edge, 'conductance') ** -exponent,
        series: sum,
        parallel: (resistances) => sum(resistances.map((resistance) => resistance ** (-1 / exponent))) ** -exponent,
      });
      expectClose(folded, effectiveResistance(graph, 's', 't', { exponent }));
    }),
  );
});
