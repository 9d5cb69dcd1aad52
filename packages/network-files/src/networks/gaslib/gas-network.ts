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
}

export interface GasPipe extends GasConnection {
  readonly length: number;
  readonly diameter: number;
  readonly roughness: number;
}

/** A connection other than a pipe. */
export interface GasFitting extends GasConnection {
  readonly kind: 'shortPipe' | 'valve' | 'controlValve' | 'resistor' | 'compressorStation';
}

/** A GasLib `.net` file. */
export interface GasNetwork {
  readonly title: string;
  readonly nodes: readonly GasNode[];
  readonly pipes: readonly GasPipe[];
  readonly fittings: readonly GasFitting[];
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
}
