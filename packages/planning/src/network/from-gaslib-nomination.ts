import type { EdgeMode } from '@pbnd/network-design';
import { applyNomination, type GasFitting, type GasNetwork, type GasScenario } from '@pbnd/network-files';
import { compressibilityFactor } from '@pbnd/potential-flow';
import type { Draft, DraftCorridor } from './draft.js';
import { draftFromGasLib } from './from-gaslib.js';
import { CLOSED, dragLaw, OPEN, squaredBar } from './gas-elements.js';
import type { CorridorTerms, Site } from './network.js';
import { warnOf } from './unused.js';

const GAS_CONSTANT = 8.314462618;

/**
 * A station works, is bypassed or is closed. Its least inlet pressure holds only while it works, so where the node's is
 * less, the working part gets an inlet of its own behind a valve.
 */
function stationOf(fitting: GasFitting, common: DraftCorridor, sites: Map<string, Site>): DraftCorridor[] {
  const { key, from, kind, minInletPressure = 0, maxOutletPressure } = fitting;
  const element = kind === 'compressorStation' ? 'compressor' : 'regulator';
  const gain = element === 'compressor' ? { minGain: 0 } : { maxGain: 0 };
  const working: EdgeMode = { minFlow: 0, ...gain, maxTargetPotential: squaredBar(maxOutletPressure) };
  const { minPressure = 0, maxPressure = Infinity, position, elevation } = sites.get(from) ?? { key: from };
  const whole = (...modes: EdgeMode[]): DraftCorridor => ({ ...common, element, law: { modes } });
  if (minInletPressure <= minPressure) return [whole(working, OPEN, CLOSED)];
  if (minInletPressure > maxPressure) return [whole(OPEN, CLOSED)];
  const inlet = `${key} inlet`;
  sites.set(inlet, { key: inlet, position, elevation, minPressure: minInletPressure, maxPressure });
  const valve: DraftCorridor = { ...common, element: 'valve', law: { modes: [OPEN, CLOSED] } };
  return [
    { ...valve, key: `${key} inlet valve`, to: inlet },
    { ...whole(working, CLOSED), from: inlet },
    { ...valve, key: `${key} bypass` },
  ];
}

function passiveTerms({ kind, dragFactor, diameter }: GasFitting, soundSpeed: number): CorridorTerms {
  if (kind === 'valve') return { element: 'valve', law: { modes: [OPEN, CLOSED] } };
  if (dragFactor === undefined || diameter === undefined) return { law: { conductance: Infinity } };
  return { element: 'resistor', law: dragLaw(dragFactor, diameter, soundSpeed) };
}

function unheldLimits(fittings: readonly GasFitting[], sites: ReadonlyMap<string, Site>): string[] {
  const warn = (test: (fitting: GasFitting) => unknown, remark: string): string[] =>
    warnOf(
      'connection',
      fittings.filter(test).map(({ key }) => key),
      remark,
    );
  const span = (high: string, low: string): number =>
    (sites.get(high)?.maxPressure ?? 0) - (sites.get(low)?.minPressure ?? 0);
  return [
    ...warn((it) => it.pressureLoss, 'pressureLoss is not used'),
    ...warn((it) => it.outletPressure ?? it.pressureRatio, 'the set point is not used, as the plan chooses one'),
    ...warn(
      ({ from, to, minPressureDrop = 0, maxPressureDrop = Infinity }) =>
        minPressureDrop > 0 || maxPressureDrop < Math.max(span(from, to), span(to, from)),
      'pressureDifferentialMin and pressureDifferentialMax are not held',
    ),
  ];
}

/** A GasLib network that must carry a nomination, or what a table of nodes will ask. Its pipes are kept, and a new one may be laid beside each. */
export function draftFromNomination(network: GasNetwork, scenario?: GasScenario): Draft {
  const { nodes, notes, gas: mix } = applyNomination(network, scenario ?? { name: '', nominations: [] });
  const { temperature, normDensity, molarMass, pseudocriticalPressure, pseudocriticalTemperature } = mix;
  const gas = { molarMass, criticalPressure: pseudocriticalPressure, criticalTemperature: pseudocriticalTemperature };
  const pressure = nodes.reduce((sum, node) => sum + node.minPressure + node.maxPressure, 0) / (2 * nodes.length);
  const soundSpeed = Math.sqrt(
    (compressibilityFactor({ gas, pressure, temperature }) * GAS_CONSTANT * temperature) / molarMass,
  );
  const { sites, geographic } = draftFromGasLib(network);
  for (const { key, inflow, minPressure, maxPressure } of nodes) {
    sites.set(key, { ...sites.get(key), key, minPressure, maxPressure, demand: -inflow * normDensity || undefined });
  }
  const limitsOf = (connection: { minFlow?: number; maxFlow?: number }): CorridorTerms['limits'] => {
    const [minFlow, maxFlow] = [connection.minFlow, connection.maxFlow].map((flow) => flow && flow * normDensity);
    return { minFlow, maxFlow };
  };
  const pipes = network.pipes.map((pipe): DraftCorridor => {
    const { key, from, to, length, diameter: size, roughness } = pipe;
    return { key, from, to, length, existing: { size, roughness }, limits: limitsOf(pipe), usualActions: ['parallel'] };
  });
  const fittings = network.fittings.flatMap((fitting) => {
    const { key, from, to, kind } = fitting;
    const common = { key, from, to, length: 0, limits: limitsOf(fitting) };
    const isStation = kind === 'compressorStation' || kind === 'controlValve';
    return isStation ? stationOf(fitting, common, sites) : { ...common, ...passiveTerms(fitting, soundSpeed) };
  });
  return {
    sites,
    corridors: [...pipes, ...fittings],
    geographic,
    terms: {
      gas: { ...gas, temperature },
      flowUnit: 'Nm3/h',
      pressureUnit: 'bar',
      unitFactors: { 'Nm3/h': normDensity / 3600 },
    },
    assumptions: [
      "The gas is that of the sources, mixed as nominated. The nomination takes the place of the nodes' flowMin and flowMax.",
      'Each compressor station and control valve works, is bypassed or is closed, as the plan needs. Its machines and its inner losses set no limit.',
    ],
    warnings: [
      ...(network.warnings ?? []),
      ...(scenario?.warnings ?? []),
      ...(scenario ? notes : []),
      ...unheldLimits(network.fittings, sites),
    ],
  };
}
