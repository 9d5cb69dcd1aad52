import type { Circuits, Corridor, EdgeLaw } from '../network/network.js';
import type { Actions } from './actions.js';
import { CONNECTION, type Choice, type Part, type Slot } from './choice.js';

/** In MW. */
const BASE_POWER = 100;

/** One edge stands for several circuits, which spares the search. As they are alike, only one that is sure to stand is lost. */
function circuitSlots(corridor: Corridor, circuits: Circuits, rate: number, hasOutages: boolean): Slot[] {
  const { existing, mostNew, reactance, limit, cost } = circuits;
  const expense = cost * rate * (corridor.costFactor ?? 1);
  function some(count: number, isNew: boolean): Choice {
    const law: EdgeLaw = { conductance: (count * BASE_POWER) / reactance, capacity: limit && count * limit * 1e-6 };
    return { work: isNew ? 'new' : 'keep', parts: Array<Part>(count).fill({ cost: isNew ? expense : 0 }), law };
  }
  const upTo = (most: number): number[] => Array.from({ length: most }, (_, at) => at + 1);
  const kept = (count: number): Slot => ({ corridor, choices: [some(count, false)], required: true });
  const added = (most: number): Slot => ({
    corridor,
    choices: upTo(most).map((count) => some(count, true)),
    required: false,
  });
  if (hasOutages && existing === 0) return upTo(mostNew).map(() => added(1));
  const lost = hasOutages ? [kept(1)] : [];
  const others = [
    ...(existing > lost.length ? [kept(existing - lost.length)] : []),
    ...(mostNew > 0 ? [added(mostNew)] : []),
  ];
  return [...lost, ...others.map((slot) => ({ ...slot, isSpared: hasOutages }))];
}

export interface OwnSettings {
  /** From the network's money to the plan's. */
  readonly rate: number;
  readonly hasOutages: boolean;
  /** The existing pipe, if the file describes it. */
  readonly kept?: Part;
}

/** The edges of a corridor that brings its own laws and prices, or is a plain connection. */
export function ownSlots(corridor: Corridor, actions: Actions, { rate, hasOutages, kept }: OwnSettings): Slot[] {
  const { law, candidates, circuits, element } = corridor;
  if (circuits) return circuitSlots(corridor, circuits, rate, hasOutages);
  if (!law && !candidates) return [{ corridor, choices: [CONNECTION], required: true }];
  const parts = element || corridor.length > 0 || kept || law?.conductance !== Infinity ? [kept ?? { cost: 0 }] : [];
  const choices = (candidates ?? []).map(({ label, size, cost, law: own }): Choice => {
    return { work: law ? 'parallel' : 'new', parts: [{ label, size, cost: cost * rate }], law: own, element };
  });
  const required = actions.has('size') && actions.size === 1;
  return [
    ...(law ? [{ corridor, choices: [{ work: 'keep' as const, parts, law, element }], required: true }] : []),
    ...(choices.length > 0 ? [{ corridor, choices, required, beside: law !== undefined }] : []),
  ];
}
