import type { StudyEdits } from '../edits/edits.js';
import type { Study } from './study.js';

/**
 * What may be done in a corridor. `size` lays a new pipe in place of any that is there. `parallel`, `replace` and
 * `reline` may also leave the pipe as it is. `omit` alone leaves the corridor out, and with others allows that.
 */
export const BUILD_ACTIONS = ['size', 'keep', 'parallel', 'replace', 'reline', 'omit'] as const;
export type BuildAction = (typeof BUILD_ACTIONS)[number];

/** `all`, or keys, names, and tags written as `tag:NAME`. */
export type Selection = 'all' | readonly string[];

/** A loading beside the usual one, such as `{ name: 'night', factor: 0.3 }`. */
export interface StudyLoading {
  readonly name: string;
  /** On the demands as the files give them. Default: 1. */
  readonly factor?: number;
  /** In place of every node's least pressure. */
  readonly minPressure?: string;
}

/** The settings that only a whole network has. For DC, a pressure is a voltage. */
export interface NetworkSettings {
  /** These four hold wherever a row says nothing. */
  readonly minPressure?: string;
  readonly maxPressure?: string;
  readonly maxVelocity?: string;
  /** Such as "10 m/km" or "0.1 bar/km". */
  readonly maxLoss?: string;
  /** On the demands of the usual loading. Default: 1. */
  readonly peakFactor?: number;
  /** On the demands of every loading, but not on fire flows. Default: 1. */
  readonly growth?: number;
  readonly loadings?: readonly StudyLoading[];
  /** Drawn at each of `fireNodes` in turn, on top of the usual loading. */
  readonly fireFlow?: string;
  /** Default: every node with a demand. */
  readonly fireNodes?: Selection;
  /** The least pressure during a fire. Default: as usual. */
  readonly firePressure?: string;
  /** The pipes of which any one may be lost in the usual loading. */
  readonly outages?: Selection;
  readonly outagePressure?: string;
  /** The corridors in which each action is allowed. A list wins over a column, and a column over `all`. */
  readonly build?: Readonly<Partial<Record<BuildAction, Selection>>>;
  /** By name: corridors whose new pipes must share a size. */
  readonly groups?: Readonly<Record<string, Selection>>;
  /** A link at least this long may be split between two sizes. */
  readonly split?: string;
  /** Sources that get a pump, or pumps of a model, whose lift is to be chosen. */
  readonly pumps?: readonly string[];
  /** Of a pump without its own. Default: 100 m. */
  readonly maxLift?: string;
  /** Default: a round number, about 1/200 of the greatest lift. */
  readonly liftStep?: string;
  /** For the power that a pump draws, such as "900 EUR/kW". */
  readonly pumpPrice?: string;
  /** Such as "0.15 EUR/kWh". */
  readonly tariff?: string;
  /** Of pump and motor. Default: "75 %". */
  readonly efficiency?: string;
  /** Of pumping each day. Default: 24 over the peak factor. */
  readonly hours?: number;
  /** Default: 20. */
  readonly years?: number;
  /** Default: "5 %". */
  readonly discountRate?: string;
}

type Terminals = 'source' | 'sink' | 'demand' | 'inlet' | 'outlet';

/**
 * Any planning question; a `Study` is its simplest case. Without a `sink`, the files give the demands and supplies, and
 * a `source` with its `inlet` is one more node that is held at a pressure.
 */
export interface NetworkStudy
  extends Omit<Study, Terminals | 'corridors'>, Partial<Pick<Study, Terminals | 'corridors'>>, NetworkSettings {
  /** With these, the study needs no file of `corridors`. */
  readonly edits?: StudyEdits;
  /** Of a whole network's report. Default: the first of each kind that the files and the settings use. */
  readonly units?: Readonly<Partial<Record<'length' | 'flow' | 'pressure', string>>>;
}
