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
  /** The bends between its ends, in map coordinates. */
  readonly vertices: readonly (readonly [x: number, y: number])[];
}

/** Something that a passive network cannot model. A check valve is also listed among the pipes. */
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

/** A control that opens or closes a pipe when the head at a junction passes a level. */
export interface PressureSwitch {
  readonly pipe: string;
  readonly open: boolean;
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
  readonly nodes: readonly WaterNode[];
  readonly pipes: readonly WaterPipe[];
  readonly activeElements: readonly ActiveElement[];
  readonly pressureSwitches: readonly PressureSwitch[];
  readonly warnings: readonly string[];
}
