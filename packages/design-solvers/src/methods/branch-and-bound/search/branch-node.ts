import type { Domain } from '../model/domain.js';

/** A limit on the options of a link, on top of the limits before it. */
export interface Restriction {
  readonly link: number;
  readonly low: number;
  readonly high: number;
  readonly previous: Restriction | undefined;
}

/** Parts the options of a link into those up to `option` and those above. */
export interface Split {
  readonly link: number;
  readonly option: number;
}

export function restrictionOf({ link, option }: Split, isUp: boolean, previous?: Restriction): Restriction {
  return isUp ? { link, low: option + 1, high: 2 ** 30, previous } : { link, low: 0, high: option, previous };
}

/** Sets a domain to the root's, narrowed by a list of restrictions. */
export function applyRestrictions(domain: Domain, root: Domain, last: Restriction | undefined): void {
  domain.copyFrom(root);
  for (let next = last; next; next = next.previous) domain.restrict(next.link, next.low, next.high);
}
