import { createGraph, withPlace } from '@pbnd/graph';
import {
  compressibilityFactor,
  weymouthConductance,
  type FlowEdgeAttributes,
  type GasState,
} from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import type { GasFitting, GasNetwork, GasPipe, GasQuality } from './gas-network.js';
import { mixGas, type NominatedNode } from './nominate.js';
import { BAR, THOUSAND_CUBIC_METRES_AN_HOUR } from './quantities.js';

const GRAVITY = 9.80665;
const GAS_CONSTANT = 8.314462618;
/** The laws are taken at no less than this, in bar, so that a squared pressure below 0 still has a value. */
const LEAST_PRESSURE = 1;
/** The compressibility formula is a line, which would fall to 0; it is cut off at this multiple of the critical pressure. */
const GREATEST_REDUCED_PRESSURE = 3;

/** A connection's ends: their pressures in bar, and how far it rises. */
interface Span {
  readonly inlet: number;
  readonly outlet: number;
  readonly rise: number;
}

export interface SetFitting extends GasFitting {
  readonly isClosed?: boolean;
}

function stateAt(quality: GasQuality, bar: number): GasState {
  const { molarMass, temperature, pseudocriticalPressure: criticalPressure } = quality;
  const gas = { molarMass, criticalPressure, criticalTemperature: quality.pseudocriticalTemperature };
  return { gas, temperature, pressure: Math.min(bar * BAR, GREATEST_REDUCED_PRESSURE * criticalPressure) };
}

/** Pressure over density, in m²/s². */
function pressurePerDensity(state: GasState): number {
  return (GAS_CONSTANT / state.gas.molarMass) * compressibilityFactor(state) * state.temperature;
}

function inFileUnits(conductance: number, { normDensity }: GasQuality): number {
  return (conductance * BAR) / (normDensity * THOUSAND_CUBIC_METRES_AN_HOUR);
}

/** On a slope, `outlet² = e^−s · inlet² − (1 − e^−s) / s · (the loss on level ground)`, where s is `weight`. */
function pipeAttributes(pipe: GasPipe, { inlet, outlet, rise }: Span, quality: GasQuality): FlowEdgeAttributes {
  const state = stateAt(quality, (2 / 3) * (inlet + outlet - (inlet * outlet) / (inlet + outlet)));
  const conductance = inFileUnits(weymouthConductance(pipe, state), quality);
  if (rise === 0 || pipe.length === 0) return { conductance };
  const weight = (2 * GRAVITY * rise) / pressurePerDensity(state);
  const share = -Math.expm1(-weight);
  return { conductance: conductance * Math.sqrt(weight / share), potentialOffset: share * inlet ** 2 };
}

/** A loss of pressure is one of squared pressure over the sum of the two pressures. */
function resistorAttributes(resistor: GasFitting, { inlet, outlet }: Span, quality: GasQuality): FlowEdgeAttributes {
  const { dragFactor = 0, diameter = 1, pressureLoss = 0 } = resistor;
  if (pressureLoss > 0) {
    const loss = (pressureLoss / BAR) * (inlet + outlet);
    return {
      conductance: Infinity,
      lossCurve: [
        [0, loss],
        [1, loss],
      ],
    };
  }
  const upstream = Math.max(inlet, outlet);
  const perFlowSquared =
    (dragFactor * pressurePerDensity(stateAt(quality, upstream)) * (inlet + outlet)) / (2 * upstream);
  return { conductance: inFileUnits(((Math.PI / 4) * diameter ** 2) / Math.sqrt(perFlowSquared), quality) };
}

function fittingAttributes(fitting: SetFitting, span: Span, quality: GasQuality): FlowEdgeAttributes {
  const { kind, isClosed, outletPressure, pressureRatio } = fitting;
  if (isClosed) return { conductance: 0 };
  if (kind === 'resistor') return resistorAttributes(fitting, span, quality);
  const ratio = pressureRatio === undefined ? undefined : { ratio: pressureRatio ** 2 };
  const setPoint = outletPressure === undefined ? ratio : { outletPotential: (outletPressure / BAR) ** 2 };
  return { conductance: Infinity, [kind === 'compressorStation' ? 'compressor' : 'regulator']: setPoint };
}

/** A graph for `solveFlow` in bar² and 1000 m³/h, with the laws as they are at these `potentials` of the nodes. */
export function gasGraph(
  { pipes, fittings }: Pick<GasNetwork, 'pipes'> & { readonly fittings: readonly SetFitting[] },
  nodes: readonly NominatedNode[],
  potentials: readonly number[],
): AbstractGraph {
  const graph = createGraph('directed');
  graph.setAttribute('exponent', 2);
  for (const { key, inflow } of nodes) graph.addNode(key, { balance: inflow / THOUSAND_CUBIC_METRES_AN_HOUR });
  const quality = mixGas(nodes);
  const indexOf = new Map(nodes.map(({ key }, index) => [key, index]));
  for (const connection of [...pipes, ...fittings]) {
    const { key, from, to } = connection;
    const ends = [from, to].map((end) => indexOf.get(end) ?? NaN);
    const [inlet, outlet] = ends.map((end) => Math.sqrt(Math.max(potentials[end], LEAST_PRESSURE ** 2)));
    const span = { inlet, outlet, rise: nodes[ends[1]].height - nodes[ends[0]].height };
    const attributes = withPlace({ edge: key }, () =>
      'kind' in connection ? fittingAttributes(connection, span, quality) : pipeAttributes(connection, span, quality),
    );
    graph.addEdgeWithKey(key, from, to, attributes);
  }
  return graph;
}
