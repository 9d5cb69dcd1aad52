// A junction that feeds a node with a high least potential must stand at least as high. So a port has a floor, which holds
// while its link's flow lies in its cell, and a corner has the highest floor of its three ports.
import { int, real, setReal } from './pairs';
import * as table from './tables';

/** Each sweep carries the floors past one more junction. */
const SWEEPS = 4;

/** The least drop of a row's entries within their cell; with a `sense` of −1, against the link. */
function leastDrop(row: i32, sense: f64): f64 {
  const numbers = table.numbers;
  let least: f64 = Infinity;
  for (let at = 3 * int(table.firstEntry, row), end = 3 * int(table.firstEntry, row + 1); at < end; at += 3) {
    const chord = min(sense * real(numbers, at), sense * real(numbers, at + 1));
    least = min(least, chord - 0.5 * max(0, sense * real(numbers, at + 2)));
  }
  return least;
}

/** Walks to a port from its link's other end. `portRise` is the least by which it stands above that end. */
function walkTo(port: i32, slack: f64): void {
  const link = int(table.linkOf, port >> 1);
  const firstKnot = int(table.firstKnot, link);
  const firstRow = int(table.rowAt, port >> 1);
  const pipes = int(table.rowAt, (port >> 1) + 1) - firstRow;
  const end = port & 1;
  const sense: f64 = end ? -1 : 1;
  let floor = real(table.down, int(table.knotAt, firstKnot + (end ? 0 : pipes)));
  let total: f64 = 0;
  for (let step = 0; step < pipes; step++) {
    const pipe = end ? step : pipes - 1 - step;
    const place = firstKnot + pipe;
    let rise = leastDrop(firstRow + pipe, sense) + sense * real(table.rise, place) - slack;
    // A supply ties no potential, and so has no stride.
    if (real(table.stride, place) === 0 || !isFinite(rise)) rise = -Infinity;
    floor = max(real(table.down, int(table.knotAt, place + end)), floor + rise);
    total += rise;
  }
  setReal(table.portFloor, port, floor);
  setReal(table.portRise, port, total);
}

function lower(values: usize, at: i32, value: f64): void {
  if (value < real(values, at)) setReal(values, at, value);
}

/** Sets the corners' floors, and raises each port's to the least of its corners'. */
function sweep(portCount: i32): void {
  const parts = table.cornerParts;
  const slots = table.slots;
  const floor = table.portFloor;
  // These are free until the first pass. A border has its own floor, and then the least of its corners'.
  const ofBorder = table.borderValue;
  const ofPort = table.portExcess;
  for (let port = 0; port < portCount; port++) setReal(ofPort, port, Infinity);
  for (let at = 0; at < 2 * table.borderCount; at += 2) {
    setReal(ofBorder, at, min(real(floor, int(slots, at) >> 1), real(floor, int(slots, at + 1) >> 1)));
    setReal(ofBorder, at + 1, Infinity);
  }
  for (let junction = 0; junction < table.junctionCount; junction++) {
    const knot = int(table.junctionKnot, junction);
    const down = real(table.down, knot);
    const span = real(table.up, knot) - down;
    const end = int(table.firstCorner, junction + 1);
    for (let corner = int(table.firstCorner, junction); corner < end; corner++) {
      const one = 2 * int(parts, 3 * corner);
      const other = 2 * int(parts, 3 * corner + 1);
      const port = int(parts, 3 * corner + 2);
      const highest = max(real(floor, port), max(real(ofBorder, one), real(ofBorder, other)));
      setReal(table.cornerFloor, corner, span > 0 ? min(1, (highest - down) / span) : 0);
      lower(ofBorder, one + 1, highest);
      lower(ofBorder, other + 1, highest);
      lower(ofPort, port, highest);
    }
  }
  for (let at = 0; at < 2 * table.borderCount; at++) lower(ofPort, int(slots, at) >> 1, real(ofBorder, at | 1));
  for (let port = 0; port < portCount; port++) {
    if (real(ofPort, port) === Infinity) continue;
    setReal(floor, port, max(real(floor, port), real(ofPort, port)));
    setReal(floor, port ^ 1, max(real(floor, port ^ 1), real(floor, port) + real(table.portRise, port ^ 1)));
  }
}

/** Once for each mesh. Each drop may be off by `slack`. */
export function findFloors(slack: f64): void {
  const portCount = 2 * int(table.firstCell, table.linkCount);
  for (let port = 0; port < portCount; port++) walkTo(port, slack);
  for (let count = 0; count < SWEEPS; count++) sweep(portCount);
}
