import type { Work } from '../answer/report.js';
import type { Corridor, EdgeLaw, ElementKind, Wall } from '../network/network.js';

/** One pipe, circuit or device. */
export interface Part {
  readonly label?: string;
  /** The bore in m, or the cross-section in m². */
  readonly size?: number;
  readonly material?: string;
  readonly wall?: Wall;
  /** Of the corridor's length, for one of two parts in series. Other parts lie side by side and are alike. */
  readonly share?: number;
  readonly cost: number;
}

/** One thing that an edge may become. Without parts it is a plain connection. */
export interface Choice {
  readonly work: Work;
  readonly parts: readonly Part[];
  /** With its limits. */
  readonly law: EdgeLaw;
  readonly element?: ElementKind;
  /** The most flow that the limits on velocity and on loss allow. */
  readonly mostFlow?: { readonly velocity?: number; readonly loss?: number };
  readonly rating?: number;
  /** Of a pump: in m and W, and the part of its cost that is energy. */
  readonly pumping?: { readonly lift: number; readonly power: number; readonly energyCost: number };
}

/** An edge of the instance, as what it means. */
export interface Slot {
  readonly corridor: Corridor;
  readonly choices: readonly Choice[];
  /** Whether one of the choices must be taken. */
  readonly required: boolean;
  /** Whether it lies beside the corridor's own pipe. */
  readonly beside?: boolean;
  readonly group?: string;
  /** Whether the loss of another edge stands for that of any of its parts. */
  readonly isSpared?: boolean;
}

export const CONNECTION: Choice = { work: 'keep', parts: [], law: { conductance: Infinity } };

export function costOf({ parts }: Choice): number {
  return parts.reduce((sum, { cost }) => sum + cost, 0);
}

/** Whether there is nothing to choose or to pay, so that the edge simply exists. */
export function isGiven({ choices, required }: Slot): boolean {
  return required && choices.length === 1 && choices[0].work === 'keep' && costOf(choices[0]) === 0;
}
