import { FLOW_PRICES } from './cells.js';
import { ENTRY } from './entries.js';
import type { Mesh } from './mesh.js';
import { softStep } from './soft.js';

/** The control points of a cell, in rising order of flow: at 0, 1/4, 3/4 and 1 of its width. */
export const CONTROLS = 4;

/** The part of a cell's weights that counts for its lower end. */
export function weightOnFrom(weight: Float64Array, cell: number): number {
  return weight[CONTROLS * cell] + 0.75 * weight[CONTROLS * cell + 1] + 0.25 * weight[CONTROLS * cell + 2];
}

export function weightOnTo(weight: Float64Array, cell: number): number {
  return weight[CONTROLS * cell + 3] + 0.75 * weight[CONTROLS * cell + 2] + 0.25 * weight[CONTROLS * cell + 1];
}

/**
 * The links' part of the Lagrangian. With its sizes and potentials chosen, it is at least a quadratic in the flow over
 * a cell, and so at least the least Bernstein control point of that quadratic's two halves.
 */
export class LinkTerms {
  /** By cell and control point. */
  readonly value: Float64Array;
  readonly weight: Float64Array;
  /** By piece: the weight of its entries. */
  readonly pieceWeight: Float64Array;
  /** By row of entries and control point, the cheapest entry. */
  readonly picked: Int32Array;

  /** `cost` is by piece, with a last 0 for pipes that are no arcs. */
  constructor(
    private readonly mesh: Mesh,
    private readonly cost: Float64Array,
  ) {
    this.value = new Float64Array(CONTROLS * mesh.cellCount);
    this.weight = new Float64Array(CONTROLS * mesh.cellCount);
    this.pieceWeight = new Float64Array(cost.length);
    this.picked = new Int32Array(CONTROLS * mesh.rowAt[mesh.cellCount]);
  }

  leastOf(cell: number): number {
    const { value } = this;
    const at = CONTROLS * cell;
    return Math.min(Math.min(value[at], value[at + 1]), Math.min(value[at + 2], value[at + 3]));
  }

  /** Brings a cell's values up to date with its prices. */
  readCell(cell: number): void {
    const { mesh, cost, picked } = this;
    const { first, piece, numbers } = mesh.entries;
    const { reference, knotAt, firstKnot, isJoined } = mesh.frame;
    const { down, up, surcharge } = mesh;
    const { prices } = mesh.cells;
    const link = mesh.linkOf[cell];
    const start = mesh.priceAt[cell];
    // What is linear over the cell is summed at its ends alone.
    let linearFrom = -isJoined[2 * link] * prices[start] - isJoined[2 * link + 1] * prices[start + 2];
    let linearTo = -isJoined[2 * link] * prices[start + 1] - isJoined[2 * link + 1] * prices[start + 3];
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let place = firstKnot[link];
    for (let row = mesh.rowAt[cell], at = start + FLOW_PRICES; row < mesh.rowAt[cell + 1]; row++, at += 2, place++) {
      const early = prices[at];
      const late = prices[at + 1];
      const highest = early > late ? (early > 0 ? early : 0) : late > 0 ? late : 0;
      const lowest = early < late ? (early < 0 ? early : 0) : late < 0 ? late : 0;
      let best0 = Infinity;
      let best1 = Infinity;
      let best2 = Infinity;
      let best3 = Infinity;
      let pick0 = 0;
      let pick1 = 0;
      let pick2 = 0;
      let pick3 = 0;
      for (let entry = first[row], end = first[row + 1]; entry < end; entry++) {
        const own = cost[piece[entry]];
        const dropFrom = numbers[ENTRY * entry];
        const dropTo = numbers[ENTRY * entry + 1];
        const sag = numbers[ENTRY * entry + 2];
        const value0 = own + early * dropFrom;
        const value3 = own + late * dropTo;
        const middle = own + 0.5 * (early * dropTo + late * dropFrom) - sag * (sag > 0 ? highest : lowest);
        if (value0 < best0) {
          best0 = value0;
          pick0 = entry;
        }
        if (value0 + middle < best1) {
          best1 = value0 + middle;
          pick1 = entry;
        }
        if (value3 + middle < best2) {
          best2 = value3 + middle;
          pick2 = entry;
        }
        if (value3 < best3) {
          best3 = value3;
          pick3 = entry;
        }
      }
      picked[CONTROLS * row] = pick0;
      picked[CONTROLS * row + 1] = pick1;
      picked[CONTROLS * row + 2] = pick2;
      picked[CONTROLS * row + 3] = pick3;
      sum0 += best0;
      sum1 += 0.5 * best1;
      sum2 += 0.5 * best2;
      sum3 += best3;
      const knot = knotAt[place];
      const rise = reference[knotAt[place + 1]] - reference[knot];
      linearFrom += early * rise;
      linearTo += late * rise;
      if (at === start + FLOW_PRICES) continue;
      const net0 = prices[at - 2] - early + surcharge[knot];
      const net3 = prices[at - 1] - late + surcharge[knot];
      const net1 = 0.75 * net0 + 0.25 * net3;
      const net2 = 0.25 * net0 + 0.75 * net3;
      sum0 += net0 * (net0 > 0 ? down[knot] : up[knot]);
      sum1 += net1 * (net1 > 0 ? down[knot] : up[knot]);
      sum2 += net2 * (net2 > 0 ? down[knot] : up[knot]);
      sum3 += net3 * (net3 > 0 ? down[knot] : up[knot]);
    }
    this.value[CONTROLS * cell] = sum0 + linearFrom;
    this.value[CONTROLS * cell + 1] = sum1 + 0.75 * linearFrom + 0.25 * linearTo;
    this.value[CONTROLS * cell + 2] = sum2 + 0.25 * linearFrom + 0.75 * linearTo;
    this.value[CONTROLS * cell + 3] = sum3 + linearTo;
  }

  /** Writes the link's pull on a cell's prices under the present weights, and adds to its inner knots' potentials. */
  setGradient(cell: number, temperature: number, gradient: Float64Array): void {
    const { mesh, picked, pieceWeight, weight } = this;
    const { piece, numbers } = mesh.entries;
    const { reference, knotAt, firstKnot, isJoined } = mesh.frame;
    const { down, up, surcharge, level } = mesh;
    const { prices } = mesh.cells;
    const link = mesh.linkOf[cell];
    const start = mesh.priceAt[cell];
    const onFrom = weightOnFrom(weight, cell);
    const onTo = weightOnTo(weight, cell);
    if (onFrom + onTo < 1e-7) {
      for (let at = start; at < mesh.priceAt[cell + 1]; at++) gradient[at] = 0;
      return;
    }
    const weight0 = weight[CONTROLS * cell];
    const weight1 = weight[CONTROLS * cell + 1];
    const weight2 = weight[CONTROLS * cell + 2];
    const weight3 = weight[CONTROLS * cell + 3];
    gradient[start] = -isJoined[2 * link] * onFrom;
    gradient[start + 1] = -isJoined[2 * link] * onTo;
    gradient[start + 2] = -isJoined[2 * link + 1] * onFrom;
    gradient[start + 3] = -isJoined[2 * link + 1] * onTo;
    let place = firstKnot[link];
    for (let row = mesh.rowAt[cell], at = start + FLOW_PRICES; row < mesh.rowAt[cell + 1]; row++, at += 2, place++) {
      for (let control = 0; control < CONTROLS; control++) {
        pieceWeight[piece[picked[CONTROLS * row + control]]] += weight[CONTROLS * cell + control];
      }
      const entry1 = ENTRY * picked[CONTROLS * row + 1];
      const entry2 = ENTRY * picked[CONTROLS * row + 2];
      const knot = knotAt[place];
      const rise = reference[knotAt[place + 1]] - reference[knot];
      let early = onFrom * rise + weight0 * numbers[ENTRY * picked[CONTROLS * row]];
      let late = onTo * rise + weight3 * numbers[ENTRY * picked[CONTROLS * row + 3] + 1];
      early += weight1 * (0.5 * numbers[entry1] + 0.25 * numbers[entry1 + 1]) + 0.25 * weight2 * numbers[entry2 + 1];
      late += weight2 * (0.5 * numbers[entry2 + 1] + 0.25 * numbers[entry2]) + 0.25 * weight1 * numbers[entry1];
      const sag = 0.5 * (weight1 * numbers[entry1 + 2] + weight2 * numbers[entry2 + 2]);
      const isEarlyWorse = prices[at] * sag > prices[at + 1] * sag;
      if (isEarlyWorse && prices[at] * sag > 0) early -= sag;
      else if (!isEarlyWorse && prices[at + 1] * sag > 0) late -= sag;
      if (at > start + FLOW_PRICES) {
        const span = up[knot] - down[knot];
        const net0 = ((prices[at - 2] - prices[at] + surcharge[knot]) * span) / temperature;
        const net3 = ((prices[at - 1] - prices[at + 1] + surcharge[knot]) * span) / temperature;
        const fall1 = weight1 * softStep(0.75 * net0 + 0.25 * net3);
        const fall2 = weight2 * softStep(0.25 * net0 + 0.75 * net3);
        const heightFrom = onFrom * up[knot] - span * (weight0 * softStep(net0) + 0.75 * fall1 + 0.25 * fall2);
        const heightTo = onTo * up[knot] - span * (weight3 * softStep(net3) + 0.25 * fall1 + 0.75 * fall2);
        gradient[at - 2] += heightFrom;
        gradient[at - 1] += heightTo;
        early -= heightFrom;
        late -= heightTo;
        level[knot] += heightFrom + heightTo;
      }
      gradient[at] = early;
      gradient[at + 1] = late;
    }
  }

  /** After `readCell`: about how far the inner control points lie below the term itself. */
  slackOf(cell: number): number {
    const { mesh, cost, picked } = this;
    const { piece, numbers } = mesh.entries;
    const { prices } = mesh.cells;
    let slack = 0;
    for (
      let row = mesh.rowAt[cell], at = mesh.priceAt[cell] + FLOW_PRICES;
      row < mesh.rowAt[cell + 1];
      row++, at += 2
    ) {
      for (let control = 1; control <= 2; control++) {
        const entry = picked[CONTROLS * row + control];
        const along = control / 2 - 0.25;
        const chord = (1 - along) * numbers[ENTRY * entry] + along * numbers[ENTRY * entry + 1];
        const price = (1 - along) * prices[at] + along * prices[at + 1];
        const real = cost[piece[entry]] + price * (chord - 0.375 * numbers[ENTRY * entry + 2]);
        slack += (real - this.entryValue(entry, at, control)) / 2;
      }
    }
    return slack;
  }

  /** After `readCell`: marks the pieces with which the cell's value can be at most `allowed`. */
  markPieces(cell: number, allowed: number, isNeeded: Uint8Array): void {
    const { mesh, picked, value } = this;
    const { first, piece } = mesh.entries;
    for (
      let row = mesh.rowAt[cell], at = mesh.priceAt[cell] + FLOW_PRICES;
      row < mesh.rowAt[cell + 1];
      row++, at += 2
    ) {
      for (let control = 0; control < CONTROLS; control++) {
        const most =
          allowed - value[CONTROLS * cell + control] + this.entryValue(picked[CONTROLS * row + control], at, control);
        for (let entry = first[row]; entry < first[row + 1]; entry++) {
          if (!isNeeded[piece[entry]] && this.entryValue(entry, at, control) <= most) isNeeded[piece[entry]] = 1;
        }
      }
    }
  }

  /** An entry's cost and the price of its drop at a control point. `at` is the place of its pipe's prices. */
  private entryValue(entry: number, at: number, control: number): number {
    const { piece, numbers } = this.mesh.entries;
    const early = this.mesh.cells.prices[at];
    const late = this.mesh.cells.prices[at + 1];
    const dropFrom = numbers[ENTRY * entry];
    const dropTo = numbers[ENTRY * entry + 1];
    const atEnd = control < 2 ? early * dropFrom : late * dropTo;
    if (control === 0 || control === 3) return this.cost[piece[entry]] + atEnd;
    const sag = numbers[ENTRY * entry + 2];
    const middle = 0.5 * (early * dropTo + late * dropFrom) - Math.max(0, early * sag, late * sag);
    return this.cost[piece[entry]] + (atEnd + middle) / 2;
  }
}
