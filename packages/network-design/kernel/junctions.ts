// The junctions' part of the Lagrangian. Every value and weight is a pair, for the junction's potential at its lower and
// at its upper limit. Between full passes, only the corners that were near the least are looked at.
import {
  add,
  addPair,
  addReal,
  both,
  first,
  int,
  leastOf,
  lesser,
  mul,
  pair,
  pairOf,
  REACH,
  real,
  second,
  setInt,
  setPair,
  setReal,
  softWeight,
  sub,
  sumOf,
  swap,
  times,
} from './pairs';
import * as table from './tables';

let nearBorderCount: i32 = 0;

/** The place of the price on the drop that meets this end of a cell's link. */
function dropPriceAt(cell: i32, end: i32): i32 {
  return end ? int(table.priceAt, cell + 1) - 2 : int(table.priceAt, cell) + 4;
}

/** Brings the values of a cell's slots up to date with its prices. */
export function priceSlots(link: i32, cell: i32): void {
  for (let end = 0; end < 2; end++) {
    const knot = int(table.endKnot, 2 * link + end);
    if (knot < 0) continue;
    const onFlow = pair(table.prices, int(table.priceAt, cell) + 2 * end);
    const onDrop = times(end ? 1 : -1, pair(table.prices, dropPriceAt(cell, end)));
    const onPotential = add(onDrop, both(real(table.surcharge, knot) / 3));
    const low = add(onFlow, times(real(table.down, knot), onPotential));
    const high = add(onFlow, times(real(table.up, knot), onPotential));
    const at = 8 * cell + 4 * end;
    setPair(table.slotValue, at, v128.shuffle<f64>(low, high, 0, 2));
    setPair(table.slotValue, at + 2, v128.shuffle<f64>(low, high, 1, 3));
    setPair(table.slotWeight, at, both(0));
    setPair(table.slotWeight, at + 2, both(0));
  }
}

function priceBorder(border: i32): void {
  const one = pair(table.slotValue, 2 * int(table.slots, 2 * border));
  const other = pair(table.slotValue, 2 * int(table.slots, 2 * border + 1));
  setPair(table.borderValue, 2 * border, lesser(one, other));
  setPair(table.borderWeight, 2 * border, both(0));
}

/** A corner's first value is taken at its floor, which lies this share of the way to the upper limit. */
function floorOf(corner: i32): v128 {
  return v128.load64_zero(table.cornerFloor + ((corner as usize) << 3));
}

function cornerValue(corner: i32): v128 {
  const parts = table.cornerParts;
  const third = 4 * int(parts, 3 * corner + 2);
  const from = pair(table.slotValue, third);
  const own = add(from, times(real(table.along, corner), sub(pair(table.slotValue, third + 2), from)));
  const one = pair(table.borderValue, 2 * int(parts, 3 * corner));
  const value = add(own, add(one, pair(table.borderValue, 2 * int(parts, 3 * corner + 1))));
  return add(value, mul(floorOf(corner), sub(swap(value), value)));
}

/**
 * The exact sum of the junctions' least values. It chooses the corners that are near and marks their cells, and finds
 * by port how much more its junction's term is at least if the link's flow lies there.
 */
export function passJunctions(temperature: f64): f64 {
  const parts = table.cornerParts;
  const slotValue = table.slotValue;
  const borderValue = table.borderValue;
  const borderLeast = table.borderLeast;
  const portExcess = table.portExcess;
  const scratch = table.scratch;
  const isNear = table.isNear;
  for (let border = 0; border < table.borderCount; border++) {
    priceBorder(border);
    setPair(borderLeast, 2 * border, both(Infinity));
  }
  let sum: f64 = 0;
  let count = 0;
  for (let junction = 0; junction < table.junctionCount; junction++) {
    const start = int(table.firstCorner, junction);
    const end = int(table.firstCorner, junction + 1);
    let least = both(Infinity);
    for (let corner = start; corner < end; corner++) {
      const value = cornerValue(corner);
      setPair(scratch, 2 * (corner - start), value);
      least = lesser(least, value);
    }
    least = lesser(least, swap(least));
    sum += first(least);
    for (let corner = start; corner < end; corner++) {
      const one = int(parts, 3 * corner);
      const other = int(parts, 3 * corner + 1);
      const port = int(parts, 3 * corner + 2);
      const excess = sub(pair(scratch, 2 * (corner - start)), least);
      const smaller = leastOf(excess);
      setPair(borderLeast, 2 * one, lesser(pair(borderLeast, 2 * one), excess));
      setPair(borderLeast, 2 * other, lesser(pair(borderLeast, 2 * other), excess));
      setReal(portExcess, port, first(lesser(both(real(portExcess, port)), both(smaller))));
      setInt(table.nearCorners, count, corner);
      count += i32(smaller <= REACH * temperature);
    }
    setInt(table.firstNearCorner, junction + 1, count);
  }
  for (let at = 0; at < count; at++) setInt(isNear, int(parts, 3 * int(table.nearCorners, at) + 2) >> 1, 1);
  nearBorderCount = 0;
  for (let border = 0; border < table.borderCount; border++) {
    const isClose = leastOf(pair(borderLeast, 2 * border)) <= REACH * temperature;
    if (isClose) setInt(table.nearBorders, nearBorderCount++, border);
    for (let side = 0; side < 2; side++) {
      const slot = int(table.slots, 2 * border + side);
      const more = sub(pair(slotValue, 2 * slot), pair(borderValue, 2 * border));
      // At a floor, it is some mean of the two.
      const excess = leastOf(add(pair(borderLeast, 2 * border), lesser(more, pairOf(second(more), Infinity))));
      if (excess < real(portExcess, slot >> 1)) setReal(portExcess, slot >> 1, excess);
      if (isClose) setInt(isNear, slot >> 2, 1);
    }
  }
  return sum;
}

/** Weighs each junction's near corners, and passes that on to their slots. `scale` makes the weights add up to one. */
export function weighJunctions(temperature: f64): void {
  const parts = table.cornerParts;
  const near = table.nearCorners;
  const along = table.along;
  const slotValue = table.slotValue;
  const slotWeight = table.slotWeight;
  const borderValue = table.borderValue;
  const borderWeight = table.borderWeight;
  const scratch = table.scratch;
  for (let at = 0; at < nearBorderCount; at++) priceBorder(int(table.nearBorders, at));
  for (let junction = 0; junction < table.junctionCount; junction++) {
    const start = int(table.firstNearCorner, junction);
    const end = int(table.firstNearCorner, junction + 1);
    let least = both(Infinity);
    for (let at = start; at < end; at++) {
      const corner = int(near, at);
      const value = cornerValue(corner);
      setPair(scratch, 2 * (at - start), value);
      least = lesser(least, value);
    }
    least = lesser(least, swap(least));
    let total = both(0);
    for (let at = start; at < end; at++) {
      const corner = int(near, at);
      const odds = softWeight(sub(pair(scratch, 2 * (at - start)), least), temperature);
      const lifted = mul(floorOf(corner), odds);
      const weight = add(odds, sub(swap(lifted), lifted));
      const third = 4 * int(parts, 3 * corner + 2);
      const later = times(real(along, corner), weight);
      addPair(borderWeight, 2 * int(parts, 3 * corner), weight);
      addPair(borderWeight, 2 * int(parts, 3 * corner + 1), weight);
      addPair(slotWeight, third, sub(weight, later));
      addPair(slotWeight, third + 2, later);
      total = add(total, weight);
    }
    setReal(table.scale, int(table.junctionKnot, junction), 1 / sumOf(total));
  }
  for (let at = 0; at < nearBorderCount; at++) {
    const border = int(table.nearBorders, at);
    const one = 2 * int(table.slots, 2 * border);
    const other = 2 * int(table.slots, 2 * border + 1);
    const least = pair(borderValue, 2 * border);
    const oneOdds = softWeight(sub(pair(slotValue, one), least), temperature);
    const otherOdds = softWeight(sub(pair(slotValue, other), least), temperature);
    const share = f64x2.div(pair(borderWeight, 2 * border), add(oneOdds, otherOdds));
    addPair(slotWeight, one, mul(share, oneOdds));
    addPair(slotWeight, other, mul(share, otherOdds));
  }
}

/** Adds the junctions' pull on a cell's prices, and the cell's part of the junctions' mean potentials. */
export function pullOnSlots(link: i32, cell: i32): void {
  for (let end = 0; end < 2; end++) {
    const knot = int(table.endKnot, 2 * link + end);
    if (knot < 0) continue;
    const scale = real(table.scale, knot);
    const from = times(scale, pair(table.slotWeight, 8 * cell + 4 * end));
    const to = times(scale, pair(table.slotWeight, 8 * cell + 4 * end + 2));
    const limits = pairOf(real(table.down, knot), real(table.up, knot));
    const height = pairOf(sumOf(mul(from, limits)), sumOf(mul(to, limits)));
    addPair(table.gradient, int(table.priceAt, cell) + 2 * end, pairOf(sumOf(from), sumOf(to)));
    addPair(table.gradient, dropPriceAt(cell, end), times(end ? 1 : -1, height));
    addReal(table.level, knot, sumOf(height) / 3);
  }
}
