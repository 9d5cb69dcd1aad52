import { solveDesign, type DesignOptions, type DesignResult, type FrontierDuty } from '@pbnd/design-solvers';
import { InputError, type Place } from '@pbnd/graph';
import { importGraph } from '@pbnd/network-files';
import type { SerializedGraph } from 'graphology-types';

export interface PointSettings {
  readonly graph: SerializedGraph;
  readonly options: Omit<DesignOptions, 'signal' | 'onProgress'>;
}

/** An error does not keep its class between threads, so bad input travels as data. */
export type PointAnswer = { readonly result?: DesignResult; readonly refusal?: { reason: string; place: Place } };

/** Solves one point of a frontier in a worker. After Ctrl-C, a point that has not begun is left out. */
export function solvePoint(settings: PointSettings, duty: FrontierDuty, signal: DesignOptions['signal']): PointAnswer {
  if (signal?.aborted === true) return {};
  try {
    return { result: solveDesign(importGraph(settings.graph), { ...settings.options, ...duty, signal }) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: { reason: error.reason, place: error.place } };
    throw error;
  }
}
