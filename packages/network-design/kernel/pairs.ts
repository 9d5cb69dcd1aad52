// Almost every number of the ascent is one of a pair: a cell's two ends, or a potential's two limits.

export function int(table: usize, at: i32): i32 {
  return load<i32>(table + ((at as usize) << 2));
}

export function setInt(table: usize, at: i32, value: i32): void {
  store<i32>(table + ((at as usize) << 2), value);
}

export function real(table: usize, at: i32): f64 {
  return load<f64>(table + ((at as usize) << 3));
}

export function setReal(table: usize, at: i32, value: f64): void {
  store<f64>(table + ((at as usize) << 3), value);
}

export function addReal(table: usize, at: i32, value: f64): void {
  setReal(table, at, real(table, at) + value);
}

/** The numbers at `at` and `at + 1`. */
export function pair(table: usize, at: i32): v128 {
  return v128.load(table + ((at as usize) << 3));
}

export function setPair(table: usize, at: i32, value: v128): void {
  v128.store(table + ((at as usize) << 3), value);
}

export function addPair(table: usize, at: i32, value: v128): void {
  setPair(table, at, add(pair(table, at), value));
}

export function clear(table: usize, reals: i32): void {
  memory.fill(table, 0, (reals as usize) << 3);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function pairOf(one: f64, other: f64): v128 {
  return f64x2.replace_lane(both(one), 1, other);
}

export function first(value: v128): f64 {
  return f64x2.extract_lane(value, 0);
}

export function second(value: v128): f64 {
  return f64x2.extract_lane(value, 1);
}

export function swap(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0);
}

export function add(one: v128, other: v128): v128 {
  return f64x2.add(one, other);
}

export function sub(one: v128, other: v128): v128 {
  return f64x2.sub(one, other);
}

export function mul(one: v128, other: v128): v128 {
  return f64x2.mul(one, other);
}

export function times(factor: f64, value: v128): v128 {
  return f64x2.mul(both(factor), value);
}

export function lesser(one: v128, other: v128): v128 {
  return f64x2.pmin(one, other);
}

export function greater(one: v128, other: v128): v128 {
  return f64x2.pmax(one, other);
}

export function sumOf(value: v128): f64 {
  return first(add(value, swap(value)));
}

export function leastOf(value: v128): f64 {
  return first(lesser(value, swap(value)));
}

/** From a linear function at a cell's ends, its values at a quarter and at three quarters. */
export function inward(value: v128): v128 {
  return add(times(0.75, value), times(0.25, swap(value)));
}

/** What lies more than this many temperatures above the least has no weight worth computing. */
export const REACH: f64 = 11;

/** Nearly exp(−excess / temperature). Weights only steer the multipliers; no bound rests on them. */
export function softWeight(excess: v128, temperature: f64): v128 {
  let weight = greater(both(0), sub(both(1), times(0.0625 / temperature, excess)));
  weight = mul(weight, weight);
  weight = mul(weight, weight);
  weight = mul(weight, weight);
  return mul(weight, weight);
}

/** Rises smoothly from 0 to 1, like the logistic function. */
export function softStep(value: v128): v128 {
  return add(both(0.5), f64x2.div(times(0.5, value), f64x2.sqrt(add(both(4), mul(value, value)))));
}
