import type { DesignInstance } from '@pbnd/graph';
import { addChoice, conductanceUnit } from './edge-choice.js';
import { addCarriedFlow, addDrop, addEnergy, addRoot, type EdgeModel } from './edge-laws.js';
import { asFraction, type Fraction } from './geometric-mean.js';
import { suffixes } from './names.js';
import { Program, times, type Term } from './program.js';

/** `potential`: problem (2) of arXiv:2604.26882. `convex`: its problem (6), with the resistance as a least energy. */
export type ModelForm = 'convex' | 'potential';

function describe(instance: DesignInstance, form: ModelForm, { numerator, denominator }: Fraction): string[] {
  return [
    `Least-cost potential-based flow network (arXiv:2604.26882), ${form} form, exponent ${numerator}/${denominator}.`,
    'The objective is the cost. built_EDGE and sizeK_EDGE say what is built; sizes count from 0.',
    `The conductance of an edge is y_EDGE * ${conductanceUnit(instance)}.`,
    `Its flow is (forward_EDGE - backward_EDGE) * ${instance.demand}.`,
    ...(form === 'potential' ? [`The potential of a node is p_NODE * ${instance.potentialBound}.`] : []),
  ];
}

function addEdge(
  program: Program,
  instance: DesignInstance,
  edge: number,
  suffix: string,
  exponent: Fraction,
): EdgeModel {
  const choice = addChoice(program, instance, edge, suffix);
  const [forward, backward] = ['forward', 'backward'].map((name) => program.variable(name + suffix));
  return { ...choice, suffix, exponent, forward, backward };
}

/**
 * The design problem with quadratic constraints only, scaled to a demand and a potential bound of 1, so that solvers'
 * absolute tolerances suit any units. Loops and forbidden edges are left out.
 */
export function buildDesignProgram(instance: DesignInstance, form: ModelForm): Program {
  const { graph, source, sink } = instance;
  const exponent = asFraction(instance.exponent);
  const program = new Program();
  program.remarks.push(...describe(instance, form, exponent));
  const nodes = suffixes(program, 'node', graph.nodeKeys);
  const one = program.variable('one', { lower: 1 });
  const potentials =
    form === 'potential'
      ? nodes.map((suffix, node) => program.variable(`p${suffix}`, { upper: node === sink ? 0 : 1 }))
      : [];

  const outflows = nodes.map((): Term[] => []);
  const losses: string[] = [];
  suffixes(program, 'edge', graph.edgeKeys).forEach((suffix, index) => {
    const [tail, head] = [graph.tail[index], graph.head[index]];
    if (tail === head || instance.maxConductance[index] === 0) return;
    const edge = addEdge(program, instance, index, suffix, exponent);
    outflows[tail].push([1, edge.forward], [-1, edge.backward]);
    outflows[head].push([-1, edge.forward], [1, edge.backward]);
    const load = addCarriedFlow(program, edge);
    const drop = form === 'potential' ? addDrop(program, edge, [potentials[tail], potentials[head]]) : undefined;
    if (load === undefined || edge.conductance === undefined) return;
    if (drop === undefined) losses.push(addEnergy(program, edge, load, edge.conductance));
    else
      program.require(
        `law${suffix}`,
        [...times(1, [load]), [-1, edge.conductance, addRoot(program, edge, drop, one)]],
        '=',
      );
  });

  if (source !== sink) {
    outflows[source].push([-1, one]);
    outflows[sink].push([1, one]);
  }
  outflows.forEach((terms, node) => {
    if (terms.length > 0) program.require(`balance${nodes[node]}`, terms, '=');
  });
  if (losses.length > 0) program.require('total_loss', times(1, losses), '<=', 1);
  return program;
}
