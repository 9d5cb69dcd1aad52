import type { Emitter } from '@pbnd/potential-flow';
import type { EpanetFlowUnit } from './units.js';

/** Lengths, heads and pressure heads are in metres, flows in m³/s, whatever the file's units. */
export interface WaterNode {
  readonly key: string;
  readonly kind: 'junction' | 'reservoir' | 'tank';
  /** For a reservoir, its head before any pattern. */
  readonly elevation: number;
  /** The outflow at time 0, with patterns and the multiplier applied. 0 at reservoirs and tanks. */
  readonly demand: number;
  /** The fixed head of a reservoir or tank at time 0. */
  readonly head?: number;
  /** A tank at its highest level that cannot overflow takes no water. */
  readonly full?: boolean;
  /** A tank at its lowest level gives no water. */
  readonly empty?: boolean;
  /** A junction's emitter, and its share of its pipes' leaks. */
  readonly emitters?: readonly Emitter[];
  /** Map coordinates, in no stated unit. */
  readonly x?: number;
  readonly y?: number;
}

export interface WaterPipe {
  readonly key: string;
  readonly from: string;
  readonly to: string;
  readonly length: number;
  readonly diameter: number;
  /** Hazen-Williams C, Manning's n, or for Darcy-Weisbach the roughness height in metres. */
  readonly roughness: number;
  readonly minorLoss: number;
  /** After `[STATUS]` and the timer, clock and tank-level controls that act at time 0. */
  readonly open: boolean;
  readonly checkValve?: boolean;
  /** The bends between its ends, in map coordinates. */
  readonly vertices: readonly (readonly [x: number, y: number])[];
}

/** It has a `curve` of flow and head, as `solveFlow` reads it, or else a `power`. */
export interface WaterPump extends Pick<WaterPipe, 'key' | 'from' | 'to' | 'open'> {
  readonly curve?: readonly (readonly [flow: number, head: number])[];
  /** Head times flow, in m⁴/s. */
  readonly power?: number;
  /** Relative, at time 0. */
  readonly speed: number;
}

export interface WaterValve extends Pick<WaterPipe, 'key' | 'from' | 'to' | 'open' | 'diameter' | 'minorLoss'> {
  readonly type: 'PRV' | 'PSV' | 'PBV' | 'FCV' | 'TCV' | 'PCV' | 'GPV';
  /** A pressure head, a flow, a loss coefficient, or percent open. Absent while the valve is fixed open or closed. */
  readonly setting?: number;
  /** A GPV's flows and losses of head; a PCV's percent open and percent of its full flow coefficient. */
  readonly curve?: readonly (readonly [number, number])[];
}

/** An entry in the list of all that is not a plain pipe. */
export interface ActiveElement {
  readonly kind: 'pump' | 'control valve' | 'check valve' | 'emitter' | 'leak' | 'reservoir-level control';
  /** Of the link, or for an emitter of the junction. */
  readonly key: string;
  /** The ends of a pump or valve. */
  readonly from?: string;
  readonly to?: string;
  /** Whether `[STATUS]` closes the pump or valve. */
  readonly closed?: boolean;
}

/** A control that acts on a link when the head at a junction passes a level. */
export interface PressureSwitch {
  /** The key of a pipe, pump or valve. */
  readonly pipe: string;
  readonly open: boolean;
  /** A pump's new speed, or a valve's new setting. */
  readonly setting?: number;
  readonly junction: string;
  readonly when: 'above' | 'below';
  readonly head: number;
}

/** An EPANET model at time 0. */
export interface WaterNetwork {
  readonly title: string;
  /** The file's unit of flow; it also decides between feet and metres. */
  readonly flowUnit: EpanetFlowUnit;
  readonly headloss: 'hazen-williams' | 'darcy-weisbach' | 'manning';
  /** Kinematic, in m²/s. */
  readonly viscosity: number;
  /** If demands are pressure-driven: the pressure head below which a junction gets less than its demand. */
  readonly requiredPressure?: number;
  /** For those demands: the pressure head at which nothing is drawn (default 0), and the exponent (default 0.5). */
  readonly minimumPressure?: number;
  readonly pressureExponent?: number;
  /** The file's unit of pressure, and the head in one of it. Default: m, or psi of water with feet. */
  readonly pressureUnit?: { readonly name: string; readonly head: number };
  readonly nodes: readonly WaterNode[];
  readonly pipes: readonly WaterPipe[];
  readonly pumps?: readonly WaterPump[];
  readonly valves?: readonly WaterValve[];
  readonly activeElements: readonly ActiveElement[];
  readonly pressureSwitches: readonly PressureSwitch[];
  readonly warnings: readonly string[];
}
