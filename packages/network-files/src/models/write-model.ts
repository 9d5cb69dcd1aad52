import { InputError, quote, readDesignInstance, type DesignAttributes, type NetworkFormulation } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { buildDesignProgram, type ModelForm } from './design-program.js';
import { writeLp } from './lp.js';
import { writeMps } from './mps.js';
import { buildNetworkProgram } from './network-program.js';

export type ModelFormat = 'lp' | 'mps';

/** The graph's attributes may be overridden here, as in `solveDesign`. */
export interface ModelOptions extends Partial<DesignAttributes> {
  /** Default: `lp`. */
  readonly format?: ModelFormat;
  /** Default: `convex`. */
  readonly form?: ModelForm;
  /** Gets each doubt about the input, such as an attribute that looks misspelt. */
  readonly onWarning?: (message: string) => void;
}

function requireChoice(field: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`must be ${choices.join(' or ')}, not ${quote(value)}`, { field });
}

/**
 * A design instance as a mixed-integer program for SCIP, Gurobi and others. Both forms have the instance's optimum.
 * Powers are written as O(log r's numerator) quadratic constraints an edge, which in the convex form are cones.
 */
export function writeModel(graph: AbstractGraph, options: ModelOptions = {}): string {
  const { format = 'lp', form = 'convex', onWarning } = options;
  requireChoice('format', format, ['lp', 'mps']);
  requireChoice('form', form, ['convex', 'potential']);
  const instance = readDesignInstance(graph, options);
  for (const warning of instance.warnings) onWarning?.(warning);
  const program = buildDesignProgram(instance, form);
  return format === 'lp' ? writeLp(program) : writeMps(program);
}

/**
 * A network question, as `formulateNetwork` of `@pbnd/network-design` gives it, as a mixed-integer program with the same
 * optimum. At exponent 1 with catalogues it is linear; otherwise it has nonconvex quadratic equations. Darcy friction
 * on an edge whose flow is not known is an `InputError`, as these formats cannot state it.
 */
export function writeNetworkModel(question: NetworkFormulation, options: Pick<ModelOptions, 'format'> = {}): string {
  const { format = 'lp' } = options;
  requireChoice('format', format, ['lp', 'mps']);
  return (format === 'lp' ? writeLp : writeMps)(buildNetworkProgram(question));
}
