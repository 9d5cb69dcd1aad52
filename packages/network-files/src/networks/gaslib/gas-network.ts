/** All quantities are in SI units; pressures are absolute, in Pa, and volumes are at normal conditions. */
export interface GasQuality {
  readonly temperature: number;
  /** kg/mol. */
  readonly molarMass: number;
  /** kg/m³. */
  readonly normDensity: number;
  readonly pseudocriticalPressure: number;
  readonly pseudocriticalTemperature: number;
  /** J/m³. */
  readonly calorificValue?: number;
}

export interface GasNode {
  readonly key: string;
  readonly kind: 'source' | 'sink' | 'innode';
  readonly height: number;
  readonly minPressure: number;
  readonly maxPressure: number;
  /** In m³/s: into the network at a source, and out of it at a sink. */
  readonly minFlow?: number;
  readonly maxFlow?: number;
  /** What a source feeds in. */
  readonly gas?: GasQuality;
  /** Drawing coordinates. */
  readonly x?: number;
  readonly y?: number;
  /** WGS 84, in degrees. */
  readonly longitude?: number;
  readonly latitude?: number;
}

interface GasConnection {
  readonly key: string;
  readonly from: string;
  readonly to: string;
  /** In m³/s, from `from` to `to`. */
  readonly minFlow?: number;
  readonly maxFlow?: number;
}

export interface GasPipe extends GasConnection {
  readonly length: number;
  readonly diameter: number;
  readonly roughness: number;
  /** Its rating, which bounds the pressure at both ends. */
  readonly maxPressure?: number;
}

/** A connection other than a pipe. */
export interface GasFitting extends GasConnection {
  readonly kind: 'shortPipe' | 'valve' | 'controlValve' | 'resistor' | 'compressorStation';
  /** A resistor loses `dragFactor` velocity heads in its `diameter`, or else a fixed `pressureLoss`. */
  readonly dragFactor?: number;
  readonly diameter?: number;
  readonly pressureLoss?: number;
  /** The set point of a control valve or compressor station: one of these, or none for a bypass. */
  readonly outletPressure?: number;
  readonly pressureRatio?: number;
  /** Limits while it holds a set point. The greatest drop also limits a closed valve. */
  readonly minInletPressure?: number;
  readonly maxOutletPressure?: number;
  readonly minPressureDrop?: number;
  readonly maxPressureDrop?: number;
}

/** A GasLib `.net` file. */
export interface GasNetwork {
  readonly title: string;
  readonly nodes: readonly GasNode[];
  readonly pipes: readonly GasPipe[];
  readonly fittings: readonly GasFitting[];
  readonly warnings?: readonly string[];
}

export interface Nomination {
  readonly key: string;
  /** m³/s into the network; negative at an exit. */
  readonly inflow: number;
  readonly minPressure?: number;
  readonly maxPressure?: number;
}

/** One scenario of a GasLib `.scn` file. */
export interface GasScenario {
  readonly name: string;
  readonly nominations: readonly Nomination[];
  readonly warnings?: readonly string[];
}
