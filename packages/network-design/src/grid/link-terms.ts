// What a full pass has left in the tables about the links' terms.
import { FLOW_PRICES } from './cells.js';
import { ENTRY } from './entries.js';
import { CONTROLS, type Tables } from './tables.js';

/** The part of a cell's weights that counts for one of its two ends. */
export function weightOnEnd(weight: Float64Array, cell: number, end: number): number {
  const at = CONTROLS * cell;
  return weight[at + end] + 0.75 * weight[at + 2 + end] + 0.25 * weight[at + 3 - end];
}

export function leastOfCell({ linkValue: value }: Tables, cell: number): number {
  const at = CONTROLS * cell;
  return Math.min(Math.min(value[at], value[at + 1]), Math.min(value[at + 2], value[at + 3]));
}

/** An entry's cost and the price of its drop at a control point. `at` is the place of its pipe's prices. */
function entryValue({ cost, pieceOf, numbers, prices }: Tables, entry: number, at: number, control: number): number {
  const atEnd = prices[at + (control & 1)] * numbers[ENTRY * entry + (control & 1)];
  if (control < 2) return cost[pieceOf[entry]] + atEnd;
  const early = prices[at];
  const late = prices[at + 1];
  const sag = numbers[ENTRY * entry + 2];
  const crossed = early * numbers[ENTRY * entry + 1] + late * numbers[ENTRY * entry];
  return cost[pieceOf[entry]] + (atEnd + 0.5 * crossed - Math.max(0, early * sag, late * sag)) / 2;
}

/** About how far the inner control points lie below the term itself. */
export function slackOf(tables: Tables, cell: number): number {
  const { cost, picked, pieceOf, numbers, prices, rowAt, priceAt } = tables;
  let slack = 0;
  for (let row = rowAt[cell], at = priceAt[cell] + FLOW_PRICES; row < rowAt[cell + 1]; row++, at += 2) {
    for (let control = 2; control < CONTROLS; control++) {
      const entry = picked[CONTROLS * row + control];
      const along = control === 2 ? 0.25 : 0.75;
      const chord = (1 - along) * numbers[ENTRY * entry] + along * numbers[ENTRY * entry + 1];
      const price = (1 - along) * prices[at] + along * prices[at + 1];
      const real = cost[pieceOf[entry]] + price * (chord - 0.375 * numbers[ENTRY * entry + 2]);
      slack += (real - entryValue(tables, entry, at, control)) / 2;
    }
  }
  return slack;
}

/** Marks the pieces with which the cell's value can be at most `allowed`. */
export function markPieces(tables: Tables, cell: number, allowed: number, isNeeded: Uint8Array): void {
  const { picked, linkValue, firstEntry, pieceOf, rowAt, priceAt } = tables;
  for (let row = rowAt[cell], at = priceAt[cell] + FLOW_PRICES; row < rowAt[cell + 1]; row++, at += 2) {
    for (let entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
      for (let control = 0; control < CONTROLS && !isNeeded[pieceOf[entry]]; control++) {
        const more =
          entryValue(tables, entry, at, control) - entryValue(tables, picked[CONTROLS * row + control], at, control);
        if (linkValue[CONTROLS * cell + control] + more <= allowed) isNeeded[pieceOf[entry]] = 1;
      }
    }
  }
}
