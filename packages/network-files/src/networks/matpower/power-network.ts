export interface Bus {
  /** The bus number. */
  readonly key: string;
  readonly name?: string;
  readonly kind: 'load' | 'generator' | 'reference' | 'isolated';
  /** MW taken, by the load and by the shunt at nominal voltage. */
  readonly demand: number;
  /** MW of the generators in service; undefined where there is none. */
  readonly generation?: number;
  /** Degrees, as stored in the file. */
  readonly angle: number;
  /** 0 where the file does not say. */
  readonly baseKV: number;
}

export interface Branch {
  /** The row in the branch table, from 1. */
  readonly key: string;
  readonly from: string;
  readonly to: string;
  /** Per unit. */
  readonly resistance: number;
  /** Per unit; negative for a series capacitor. */
  readonly reactance: number;
  /** The turns ratio; 1 for a line. */
  readonly tap: number;
  /** Degrees. */
  readonly shift: number;
  /** The long-term rating in MVA; `Infinity` where there is none. */
  readonly rating: number;
  /** False also where an end is isolated. */
  readonly inService: boolean;
}

/** A MATPOWER case, in its own units. */
export interface PowerNetwork {
  readonly title: string;
  readonly baseMVA: number;
  readonly buses: readonly Bus[];
  readonly branches: readonly Branch[];
  readonly warnings: readonly string[];
}
