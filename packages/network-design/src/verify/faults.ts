export interface NetworkFault {
  /** `key`, `size`: what is built. `cost`, `claim`: the figures. `state`: one is missing. The rest: a law or limit. */
  readonly kind: 'key' | 'size' | 'cost' | 'claim' | 'state' | 'law' | 'flow' | 'balance' | 'potential';
  readonly message: string;
  readonly scenario?: string;
  readonly node?: string;
  readonly edge?: string;
}

export interface NetworkVerification {
  readonly status: 'verified' | 'rejected';
  /** The design's cost at the question's prices, if all that it builds is on offer. */
  readonly cost?: number;
  readonly faults: readonly NetworkFault[];
}
