// The links' part of the Lagrangian. With its sizes and potentials chosen, it is at least a quadratic in the flow over
// a cell, and so at least the least Bernstein control point of that quadratic's two halves. A cell has four of them: a
// pair at its ends, then an inner pair.
import {
  add,
  addPair,
  addReal,
  both,
  first,
  greater,
  int,
  inward,
  leastOf,
  lesser,
  mul,
  pair,
  pairOf,
  real,
  second,
  setPair,
  softStep,
  softWeight,
  sub,
  sumOf,
  swap,
  times,
} from './pairs';
import * as table from './tables';

export function leastOfCell(cell: i32): f64 {
  return leastOf(lesser(pair(table.linkValue, 4 * cell), pair(table.linkValue, 4 * cell + 2)));
}

/** 1 where the link meets a junction, which charges for its flow. */
function joining(link: i32, end: i32): f64 {
  return int(table.endKnot, 2 * link + end) < 0 ? 0 : 1;
}

/** Brings a cell's values up to date with its prices, and notes the cheapest entry of each row and control point. */
export function priceLinkCell(link: i32, cell: i32): void {
  const prices = table.prices;
  const numbers = table.numbers;
  const pieceOf = table.pieceOf;
  const cost = table.cost;
  const start = int(table.priceAt, cell);
  // What is linear over the cell is summed at its ends alone.
  let linear = sub(times(-joining(link, 0), pair(prices, start)), times(joining(link, 1), pair(prices, start + 2)));
  let outer = both(0);
  let inner = both(0);
  let place = int(table.firstKnot, link);
  const lastRow = int(table.rowAt, cell + 1);
  for (let row = int(table.rowAt, cell), at = start + 4; row < lastRow; row++, at += 2, place++) {
    const price = pair(prices, at);
    const turned = swap(price);
    const highest = greater(greater(price, turned), both(0));
    const lowest = lesser(lesser(price, turned), both(0));
    let bestOuter = both(Infinity);
    let bestInner = both(Infinity);
    let picks = i32x4.splat(0);
    for (let entry = int(table.firstEntry, row), end = int(table.firstEntry, row + 1); entry < end; entry++) {
      const own = both(real(cost, int(pieceOf, entry)));
      const drop = pair(numbers, 3 * entry);
      const sag = both(real(numbers, 3 * entry + 2));
      const crossed = mul(turned, drop);
      const atEnds = add(own, mul(price, drop));
      const middle = sub(
        add(own, times(0.5, add(crossed, swap(crossed)))),
        greater(mul(sag, highest), mul(sag, lowest)),
      );
      const within = add(atEnds, middle);
      const isBetter = v128.shuffle<i32>(f64x2.lt(atEnds, bestOuter), f64x2.lt(within, bestInner), 0, 2, 4, 6);
      picks = v128.bitselect(i32x4.splat(entry), picks, isBetter);
      bestOuter = lesser(bestOuter, atEnds);
      bestInner = lesser(bestInner, within);
    }
    setPair(table.picked, 2 * row, picks);
    outer = add(outer, bestOuter);
    inner = add(inner, times(0.5, bestInner));
    linear = add(linear, times(real(table.rise, place), price));
    if (at === start + 4) continue;
    const knot = int(table.knotAt, place);
    const net = add(sub(pair(prices, at - 2), price), both(real(table.surcharge, knot)));
    const down = real(table.down, knot);
    const up = real(table.up, knot);
    outer = add(outer, lesser(times(down, net), times(up, net)));
    inner = add(inner, lesser(times(down, inward(net)), times(up, inward(net))));
  }
  setPair(table.linkValue, 4 * cell, add(outer, linear));
  setPair(table.linkValue, 4 * cell + 2, add(inner, inward(linear)));
}

/** Spreads a weight of one over the control points of a link's near cells. */
export function weighLink(link: i32, temperature: f64): void {
  const near = table.nearCells;
  const weight = table.linkWeight;
  const start = int(table.firstNearCell, link);
  const end = int(table.firstNearCell, link + 1);
  let least = both(Infinity);
  for (let at = start; at < end; at++) {
    priceLinkCell(link, int(near, at));
    least = lesser(least, both(leastOfCell(int(near, at))));
  }
  let total = both(0);
  for (let at = 2 * start; at < 2 * end; at++) {
    const control = 4 * int(near, at >> 1) + 2 * (at & 1);
    const own = softWeight(sub(pair(table.linkValue, control), least), temperature);
    setPair(weight, control, own);
    total = add(total, own);
  }
  const scale = 1 / sumOf(total);
  for (let at = 2 * start; at < 2 * end; at++) {
    const control = 4 * int(near, at >> 1) + 2 * (at & 1);
    setPair(weight, control, times(scale, pair(weight, control)));
    addPair(table.weightSum, control, pair(weight, control));
  }
}

/** The parts of a cell's weights that count for its two ends. */
export function weightOnEnds(cell: i32): v128 {
  return add(pair(table.linkWeight, 4 * cell), inward(pair(table.linkWeight, 4 * cell + 2)));
}

/**
 * Writes the link's pull on a cell's prices, and adds to its inner knots' potentials. Returns the cell's part of the
 * mean square of the energy that its pipes lose.
 */
export function pullOnLinkCell(link: i32, cell: i32, temperature: f64): f64 {
  const prices = table.prices;
  const gradient = table.gradient;
  const numbers = table.numbers;
  const picked = table.picked;
  const start = int(table.priceAt, cell);
  const onEnds = weightOnEnds(cell);
  if (sumOf(onEnds) < 1e-7) {
    for (let at = start, end = int(table.priceAt, cell + 1); at < end; at += 2) setPair(gradient, at, both(0));
    return 0;
  }
  const outer = pair(table.linkWeight, 4 * cell);
  const inner = pair(table.linkWeight, 4 * cell + 2);
  setPair(gradient, start, times(-joining(link, 0), onEnds));
  setPair(gradient, start + 2, times(-joining(link, 1), onEnds));
  let squares: f64 = 0;
  let place = int(table.firstKnot, link);
  const lastRow = int(table.rowAt, cell + 1);
  for (let row = int(table.rowAt, cell), at = start + 4; row < lastRow; row++, at += 2, place++) {
    for (let control = 0; control < 4; control++) {
      const piece = int(table.pieceOf, int(picked, 4 * row + control));
      addReal(table.pieceWeightSum, piece, real(table.linkWeight, 4 * cell + control));
    }
    const early = 3 * int(picked, 4 * row + 2);
    const late = 3 * int(picked, 4 * row + 3);
    const outerDrop = pairOf(real(numbers, 3 * int(picked, 4 * row)), real(numbers, 3 * int(picked, 4 * row + 1) + 1));
    const innerDrop = pairOf(real(numbers, early), real(numbers, late + 1));
    const mixed = add(times(first(inner), pair(numbers, early)), times(second(inner), pair(numbers, late)));
    let pull = add(times(real(table.rise, place), onEnds), mul(outer, outerDrop));
    pull = add(pull, add(times(0.25, swap(mixed)), times(0.5, mul(inner, innerDrop))));
    const price = pair(prices, at);
    const sag = 0.5 * (first(inner) * real(numbers, early + 2) + second(inner) * real(numbers, late + 2));
    const loss = times(sag, price);
    if (first(loss) > second(loss)) pull = sub(pull, pairOf(first(loss) > 0 ? sag : 0, 0));
    else pull = sub(pull, pairOf(0, second(loss) > 0 ? sag : 0));
    if (at > start + 4) {
      const knot = int(table.knotAt, place);
      const up = real(table.up, knot);
      const span = up - real(table.down, knot);
      const net = times(span / temperature, add(sub(pair(prices, at - 2), price), both(real(table.surcharge, knot))));
      const fall = add(mul(outer, softStep(net)), inward(mul(inner, softStep(inward(net)))));
      const height = sub(times(up, onEnds), times(span, fall));
      addPair(gradient, at - 2, height);
      pull = sub(pull, height);
      addReal(table.level, knot, sumOf(height));
    }
    setPair(gradient, at, pull);
    const energy = 0.5 * sumOf(mul(innerDrop, pair(table.direction, at)));
    squares += energy * energy;
  }
  return sumOf(onEnds) * squares;
}
