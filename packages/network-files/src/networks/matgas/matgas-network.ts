/** Pressures are absolute, in Pa. Its receipts, deliveries and transfers are summed. */
export interface MatgasJunction {
  readonly key: string;
  readonly name?: string;
  readonly minPressure: number;
  readonly maxPressure: number;
  /** Of a slack junction. */
  readonly fixedPressure?: number;
  /** In kg/s, into the network: what is fixed, and the range of what is dispatchable on top of that. */
  readonly inflow: number;
  readonly minDispatch: number;
  readonly maxDispatch: number;
  readonly latitude?: number;
  readonly longitude?: number;
}

export type MatgasElement =
  | { readonly kind: 'pipe'; readonly length: number; readonly diameter: number; readonly frictionFactor: number }
  /** It loses `drag` velocity heads in its diameter. */
  | { readonly kind: 'resistor'; readonly drag: number; readonly diameter: number }
  | { readonly kind: 'short pipe' | 'valve' }
  | {
      readonly kind: 'compressor' | 'regulator';
      /** Of the outlet's pressure to the inlet's. */
      readonly minRatio: number;
      readonly maxRatio: number;
      /** What becomes of flow against its direction. */
      readonly reverse: 'compressed' | 'bypassed' | 'blocked';
    };

export type MatgasLink = MatgasElement & {
  /** Its table and its id, as in `ne_pipe 25`. */
  readonly key: string;
  readonly from: string;
  readonly to: string;
  /** Of a candidate; what has none exists. */
  readonly cost?: number;
  /** In kg/s. */
  readonly minFlow: number;
  readonly maxFlow: number;
  /** At `from` and at `to`. */
  readonly minPressures: readonly [number, number];
  readonly maxPressures: readonly [number, number];
};

/** What is in service in a matgas file of GasModels, in SI units. */
export interface MatgasNetwork {
  readonly title: string;
  /** In m/s: the square root of pressure over density. */
  readonly soundSpeed: number;
  readonly junctions: readonly MatgasJunction[];
  readonly links: readonly MatgasLink[];
  /** The fields and columns that were not read and could matter, as `mgc.storage` or `compressor.power_max`. */
  readonly unread: readonly string[];
  readonly warnings: readonly string[];
}
