// The inner loops of src/grid/ascent.ts, in AssemblyScript with SIMD. `npm run kernel` compiles them.
import { passJunctions, priceSlots, pullOnSlots, weighJunctions } from './junctions';
import { leastOfCell, priceLinkCell, pullOnLinkCell, weighLink, weightOnEnds } from './links';
import {
  add,
  addPair,
  addReal,
  both,
  clear,
  first,
  int,
  mul,
  pair,
  REACH,
  real,
  second,
  setInt,
  setPair,
  setReal,
  softStep,
  sub,
  sumOf,
  times,
} from './pairs';
import * as table from './tables';

export { findFloors } from './floors';
export * from './tables';

/** Of Adam's rule. A pull that is weaker than `FAINT` moves its price less than a full step. */
const MOMENTUM: f64 = 0.92;
const MEMORY: f64 = 0.9;
const FAINT: f64 = 1e-3;
/** Prices on long trunks have far to go, in steps that jitter. So each step adds a multiple of their mean over a long time. */
const DRIFT_MEMORY: f64 = 0.99;
const DRIFT_WEIGHT: f64 = 2.5;
/** Equalising closes this share of a difference, beyond so many temperatures. */
const EQUALISING: f64 = 0.2;
const TOLERATED: f64 = 2;
/** A link's flow is taken to vary by at least this share of its cells' squared width. */
const LEAST_VARIANCE: f64 = 0.1;
/** The weight of the latest step in the mean potentials. */
const RECENCY: f64 = 0.02;

/** Large prices cancel in the Lagrangian, and leave less than this share of their size as rounding. */
const ROUNDING: f64 = 1e-12;

/** Of the last step: the pull along `direction` and along the prices themselves, and the curvature of the former. */
export let energyPull: f64 = 0;
export let radialPull: f64 = 0;
export let energyVariance: f64 = 0;
/** Of the last full pass. */
export let nearEntries: i32 = 0;

/** The price of a fixed link's drop is one number, which the knots at its ends pay. */
function chargeFixedLinks(): void {
  clear(table.surcharge, table.knotCount);
  for (let link = 0; link < table.linkCount; link++) {
    if (!int(table.isFixed, link) || int(table.firstCell, link) === int(table.firstCell, link + 1)) continue;
    const at = int(table.priceAt, int(table.firstCell, link)) + 4;
    const price = real(table.prices, at);
    setReal(table.prices, at + 1, price);
    addReal(table.surcharge, int(table.knotAt, int(table.firstKnot, link)), -price);
    addReal(table.surcharge, int(table.knotAt, int(table.firstKnot, link) + 1), price);
  }
}

/**
 * What the prices can make of rounding, and of drops that are off by `slack`. The minima pass over what is not a number,
 * so it is also this that lets an overflow spoil the bound.
 */
function doubtOfPrices(slack: f64): f64 {
  let doubt: f64 = 0;
  for (let link = 0; link < table.linkCount; link++) {
    let most: f64 = 0;
    for (let cell = int(table.firstCell, link), last = int(table.firstCell, link + 1); cell < last; cell++) {
      const start = int(table.priceAt, cell);
      let own = both(0);
      for (let at = start, end = int(table.priceAt, cell + 1); at < end; at += 2) {
        own = add(own, times(at < start + 4 ? ROUNDING : slack, f64x2.abs(pair(table.prices, at))));
      }
      most = max(most, max(first(own), second(own)));
    }
    doubt += most;
  }
  return doubt;
}

/** The Lagrangian at the present prices. It also chooses the cells and corners that the next steps look at. */
export function fullPass(temperature: f64, slack: f64): f64 {
  chargeFixedLinks();
  for (let cell = 0, end = int(table.firstCell, table.linkCount); cell < end; cell++) {
    const link = int(table.linkOf, cell);
    priceSlots(link, cell);
    setInt(table.isNear, cell, 0);
    for (let side = 0; side < 2; side++) {
      setReal(table.portExcess, 2 * cell + side, int(table.endKnot, 2 * link + side) < 0 ? 0 : Infinity);
    }
  }
  let bound = passJunctions(temperature);
  for (let at = 0; at < table.loneCount; at++) {
    const knot = int(table.loneKnots, at);
    const price = real(table.surcharge, knot);
    bound += price * real(price > 0 ? table.down : table.up, knot);
  }
  bound -= doubtOfPrices(slack);
  nearEntries = 0;
  for (let link = 0, count = 0; link < table.linkCount; link++) {
    const end = int(table.firstCell, link + 1);
    let least: f64 = Infinity;
    for (let cell = int(table.firstCell, link); cell < end; cell++) {
      priceLinkCell(link, cell);
      least = min(least, leastOfCell(cell));
    }
    setReal(table.linkLeast, link, least);
    bound += least;
    for (let cell = int(table.firstCell, link); cell < end; cell++) {
      if (!int(table.isNear, cell) && leastOfCell(cell) > least + REACH * temperature) continue;
      setInt(table.nearCells, count++, cell);
      nearEntries += int(table.firstEntry, int(table.rowAt, cell + 1)) - int(table.firstEntry, int(table.rowAt, cell));
    }
    setInt(table.firstNearCell, link + 1, count);
  }
  return bound;
}

/**
 * After a full pass: shares each cell's excess evenly between its link and its junctions. Cells without weight get no
 * steps, and would otherwise lie just out of reach in one term however bad they are in another.
 */
export function equalise(temperature: f64): void {
  for (let cell = 0, cells = int(table.firstCell, table.linkCount); cell < cells; cell++) {
    const link = int(table.linkOf, cell);
    const total = leastOfCell(cell) - real(table.linkLeast, link) + sumOf(pair(table.portExcess, 2 * cell));
    const terms = 1 + i32(int(table.endKnot, 2 * link) >= 0) + i32(int(table.endKnot, 2 * link + 1) >= 0);
    for (let end = 0; end < 2 && total < Infinity; end++) {
      if (int(table.endKnot, 2 * link + end) < 0) continue;
      const lack = total / terms - real(table.portExcess, 2 * cell + end);
      const change = EQUALISING * copysign(max(0, abs(lack) - TOLERATED * temperature), lack);
      addPair(table.prices, int(table.priceAt, cell) + 2 * end, both(change));
    }
  }
}

/** The smoothed Lagrangian's gradient, on the near cells. */
export function findGradient(temperature: f64): void {
  const near = table.nearCells;
  const count = int(table.firstNearCell, table.linkCount);
  chargeFixedLinks();
  clear(table.level, table.knotCount);
  for (let at = 0; at < count; at++) priceSlots(int(table.linkOf, int(near, at)), int(near, at));
  weighJunctions(temperature);
  energyVariance = 0;
  for (let link = 0; link < table.linkCount; link++) {
    weighLink(link, temperature);
    for (let at = int(table.firstNearCell, link); at < int(table.firstNearCell, link + 1); at++) {
      energyVariance += pullOnLinkCell(link, int(near, at), temperature);
      pullOnSlots(link, int(near, at));
    }
  }
  for (let at = 0; at < table.loneCount; at++) {
    const knot = int(table.loneKnots, at);
    const span = real(table.up, knot) - real(table.down, knot);
    const fall = first(softStep(both((real(table.surcharge, knot) * span) / temperature)));
    setReal(table.level, knot, real(table.up, knot) - span * fall);
  }
  for (let link = 0; link < table.linkCount; link++) {
    if (!int(table.isFixed, link)) continue;
    const at = int(table.priceAt, int(table.firstCell, link)) + 4;
    const place = int(table.firstKnot, link);
    const rise = real(table.level, int(table.knotAt, place + 1)) - real(table.level, int(table.knotAt, place));
    setPair(table.gradient, at, both(sumOf(pair(table.gradient, at)) + rise));
  }
  for (let knot = 0; knot < table.knotCount; knot++) {
    addReal(table.height, knot, RECENCY * (real(table.level, knot) - real(table.height, knot)));
  }
}

/** Moves each price of the near cells by Adam's rule, by about `rate` in cost. */
export function movePrices(rate: f64): void {
  const prices = table.prices;
  const gradient = table.gradient;
  const velocity = table.velocity;
  const variance = table.variance;
  const drift = table.drift;
  energyPull = radialPull = 0;
  for (let index = 0, count = int(table.firstNearCell, table.linkCount); index < count; index++) {
    const cell = int(table.nearCells, index);
    const link = int(table.linkOf, cell);
    const start = int(table.priceAt, cell);
    const place = int(table.firstKnot, link) - 2;
    let energy = both(0);
    let radial = both(0);
    for (let at = start, end = int(table.priceAt, cell + 1); at < end; at += 2) {
      const scale = at < start + 4 ? 1 : real(table.stride, place + ((at - start) >> 1));
      energy = add(energy, mul(pair(gradient, at), pair(table.direction, at)));
      radial = add(radial, mul(pair(gradient, at), pair(prices, at)));
      const pull = times(scale, pair(gradient, at));
      const speed = add(times(MOMENTUM, pair(velocity, at)), times(1 - MOMENTUM, pull));
      const spread = add(times(MEMORY, pair(variance, at)), times(1 - MEMORY, mul(pull, pull)));
      setPair(velocity, at, speed);
      setPair(variance, at, spread);
      const step = f64x2.div(speed, add(f64x2.sqrt(spread), both(FAINT)));
      const trend = add(times(DRIFT_MEMORY, pair(drift, at)), times(1 - DRIFT_MEMORY, step));
      setPair(drift, at, trend);
      addPair(prices, at, times(rate * scale, add(step, times(DRIFT_WEIGHT, trend))));
    }
    // A fixed link has one price, and its pull stands twice.
    const share = int(table.isFixed, link) ? 0.5 : 1;
    energyPull += share * sumOf(energy);
    radialPull += share * sumOf(radial);
  }
}

/** By link the mean and the variance of its flow, and by junction the pull on a price for each unit of flow. */
export function measureFlows(leastVariance: f64): void {
  clear(table.unitPrice, table.junctionCount + 1);
  for (let link = 0; link < table.linkCount; link++) {
    const start = int(table.firstNearCell, link);
    const end = int(table.firstNearCell, link + 1);
    let moment = both(0);
    for (let at = start; at < end; at++) {
      const cell = int(table.nearCells, at);
      moment = add(moment, mul(weightOnEnds(cell), pair(table.ends, 2 * cell)));
    }
    const mean = sumOf(moment);
    let spread = both(0);
    let atTail = both(0);
    let atHead = both(0);
    for (let at = start; at < end; at++) {
      const cell = int(table.nearCells, at);
      const off = sub(pair(table.ends, 2 * cell), both(mean));
      const width = real(table.ends, 2 * cell + 1) - real(table.ends, 2 * cell);
      spread = add(spread, mul(weightOnEnds(cell), add(mul(off, off), both(LEAST_VARIANCE * width * width))));
      atTail = add(atTail, mul(off, pair(table.gradient, int(table.priceAt, cell))));
      atHead = add(atHead, mul(off, pair(table.gradient, int(table.priceAt, cell) + 2)));
    }
    setReal(table.meanFlow, link, mean);
    setReal(table.flowVariance, link, leastVariance + sumOf(spread));
    addReal(table.unitPrice, int(table.endJunction, 2 * link), -sumOf(atTail));
    addReal(table.unitPrice, int(table.endJunction, 2 * link + 1), sumOf(atHead));
  }
}

/** Multiplies all prices by `growth`, and moves them along `direction` and by the junctions' prices for a unit of flow. */
export function shiftPrices(growth: f64, energyStep: f64, flowStep: f64): void {
  const prices = table.prices;
  const direction = table.direction;
  for (let at = 0, end = int(table.priceAt, int(table.firstCell, table.linkCount)); at < end; at += 2) {
    setPair(prices, at, add(times(growth, pair(prices, at)), times(energyStep, pair(direction, at))));
  }
  for (let link = 0; link < table.linkCount; link++) {
    const atTail = -flowStep * real(table.unitPrice, int(table.endJunction, 2 * link));
    const atHead = flowStep * real(table.unitPrice, int(table.endJunction, 2 * link + 1));
    const mean = both(real(table.meanFlow, link));
    for (let cell = int(table.firstCell, link), end = int(table.firstCell, link + 1); cell < end; cell++) {
      const off = sub(pair(table.ends, 2 * cell), mean);
      addPair(prices, int(table.priceAt, cell), times(atTail, off));
      addPair(prices, int(table.priceAt, cell) + 2, times(atHead, off));
    }
  }
}
