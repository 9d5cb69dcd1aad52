import { FLOW_PRICES } from './cells.js';
import type { Mesh } from './mesh.js';
import { REACH, softWeight } from './soft.js';

const NO_KNOT = -1;

/**
 * The junctions' part of the Lagrangian. Every value and weight comes twice, for the junction's potential at its lower
 * and at its upper limit. Between full passes, only the corners that were near the least are looked at.
 */
export class JunctionTerms {
  /** By slot and height. */
  private readonly value: Float64Array;
  private readonly weight: Float64Array;
  /** By border and height. */
  private readonly borderValue: Float64Array;
  private readonly borderWeight: Float64Array;
  /** By port, the junction that it meets. */
  private readonly knotOf: Int32Array;
  private readonly least: Float64Array;
  /** The corners that are near, as three places in the arrays above and a share, junction by junction. */
  private nearParts = new Int32Array(3 * 1024);
  private nearAlong = new Float64Array(1024);
  private readonly firstNear: Int32Array;
  private readonly nearBorders: Int32Array;
  private nearBorderCount = 0;
  private readonly scratch: Float64Array;

  constructor(private readonly mesh: Mesh) {
    const { cellCount, corners, frame, linkOf } = mesh;
    this.value = new Float64Array(8 * cellCount);
    this.weight = new Float64Array(8 * cellCount);
    this.borderValue = new Float64Array(corners.slots.length);
    this.borderWeight = new Float64Array(corners.slots.length);
    this.nearBorders = new Int32Array(corners.slots.length / 2);
    this.least = new Float64Array(frame.junctions.length);
    this.firstNear = new Int32Array(frame.junctions.length + 1);
    this.knotOf = new Int32Array(2 * cellCount);
    for (let port = 0; port < this.knotOf.length; port++) {
      const link = linkOf[port >> 1];
      const knot = frame.knotAt[port & 1 ? frame.firstKnot[link + 1] - 1 : frame.firstKnot[link]];
      this.knotOf[port] = frame.isJoined[2 * link + (port & 1)] ? knot : NO_KNOT;
    }
    const most = frame.junctions.reduce(
      (count, _, at) => Math.max(count, corners.first[at + 1] - corners.first[at]),
      0,
    );
    this.scratch = new Float64Array(2 * most);
  }

  get nearCount(): number {
    return this.firstNear[this.least.length];
  }

  /** Brings a cell's values up to date with its prices. */
  readCell(cell: number): void {
    const { value, weight, knotOf } = this;
    const { priceAt, down, up, surcharge } = this.mesh;
    const { prices } = this.mesh.cells;
    for (let end = 0; end < 2; end++) {
      const port = 2 * cell + end;
      const knot = knotOf[port];
      if (knot === NO_KNOT) continue;
      const onDrop = end ? priceAt[cell + 1] - 2 : priceAt[cell] + FLOW_PRICES;
      for (let side = 0; side < 2; side++) {
        const onFlow = prices[priceAt[cell] + 2 * end + side];
        const onPotential = (end ? prices[onDrop + side] : -prices[onDrop + side]) + surcharge[knot] / 3;
        const at = 4 * port + 2 * side;
        value[at] = onFlow + onPotential * down[knot];
        value[at + 1] = onFlow + onPotential * up[knot];
        weight[at] = weight[at + 1] = 0;
      }
    }
  }

  /** The exact sum of the junctions' least values. Chooses the corners that are near, and marks their cells. */
  fullPass(temperature: number, isNear: Uint8Array): number {
    const { value, borderValue, scratch, firstNear } = this;
    const { first, parts, along, slots } = this.mesh.corners;
    for (let border = 0; 2 * border < slots.length; border++) this.readBorder(border);
    const isNearBorder = new Uint8Array(slots.length / 2);
    let sum = 0;
    let count = 0;
    for (let junction = 0; junction < this.least.length; junction++) {
      const start = first[junction];
      const size = 2 * (first[junction + 1] - start);
      let least = Infinity;
      for (let at = 0, corner = start; at < size; at += 2, corner++) {
        const one = 2 * parts[3 * corner];
        const other = 2 * parts[3 * corner + 1];
        const third = 4 * parts[3 * corner + 2];
        const share = along[corner];
        const low = borderValue[one] + borderValue[other] + value[third] + share * (value[third + 2] - value[third]);
        const high =
          borderValue[one + 1] +
          borderValue[other + 1] +
          value[third + 1] +
          share * (value[third + 3] - value[third + 1]);
        scratch[at] = low;
        scratch[at + 1] = high;
        if (low < least) least = low;
        if (high < least) least = high;
      }
      sum += this.least[junction] = least;
      if (count + size > this.nearAlong.length) this.grow(count + size);
      const { nearParts, nearAlong } = this;
      for (let at = 0, reach = least + REACH * temperature; at < size; at++) {
        if (scratch[at] > reach) continue;
        const corner = start + (at >> 1);
        nearParts[3 * count] = 2 * parts[3 * corner] + (at & 1);
        nearParts[3 * count + 1] = 2 * parts[3 * corner + 1] + (at & 1);
        nearParts[3 * count + 2] = 4 * parts[3 * corner + 2] + (at & 1);
        nearAlong[count++] = along[corner];
        isNearBorder[parts[3 * corner]] = isNearBorder[parts[3 * corner + 1]] = isNear[parts[3 * corner + 2] >> 1] = 1;
      }
      firstNear[junction + 1] = count;
    }
    this.nearBorderCount = 0;
    for (let border = 0; border < isNearBorder.length; border++) {
      if (!isNearBorder[border]) continue;
      this.nearBorders[this.nearBorderCount++] = border;
      isNear[slots[2 * border] >> 2] = isNear[slots[2 * border + 1] >> 2] = 1;
    }
    return sum;
  }

  /** Spreads a weight of one over each junction's near corners, and passes it on to their slots. */
  weigh(temperature: number): void {
    const { value, weight, borderValue, borderWeight, scratch, firstNear, nearParts, nearAlong, nearBorders } = this;
    const { slots } = this.mesh.corners;
    const cold = 1 / temperature;
    for (let at = 0; at < this.nearBorderCount; at++) this.readBorder(nearBorders[at]);
    for (let junction = 0; junction < this.least.length; junction++) {
      const start = firstNear[junction];
      const end = firstNear[junction + 1];
      let least = Infinity;
      for (let near = start; near < end; near++) {
        const third = nearParts[3 * near + 2];
        const own = value[third] + nearAlong[near] * (value[third + 2] - value[third]);
        const sum = (scratch[near - start] =
          own + borderValue[nearParts[3 * near]] + borderValue[nearParts[3 * near + 1]]);
        if (sum < least) least = sum;
      }
      let total = 0;
      for (let at = 0; at < end - start; at++) total += scratch[at] = softWeight((scratch[at] - least) * cold);
      for (let near = start, scale = 1 / total; near < end; near++) {
        const share = scratch[near - start] * scale;
        const third = nearParts[3 * near + 2];
        borderWeight[nearParts[3 * near]] += share;
        borderWeight[nearParts[3 * near + 1]] += share;
        weight[third] += share * (1 - nearAlong[near]);
        weight[third + 2] += share * nearAlong[near];
      }
    }
    for (let at = 0; at < 2 * this.nearBorderCount; at++) {
      const border = 2 * nearBorders[at >> 1];
      const height = at & 1;
      const share = borderWeight[border + height];
      const one = 2 * slots[border] + height;
      const other = 2 * slots[border + 1] + height;
      const odds = softWeight(Math.abs(value[one] - value[other]) * cold);
      const lesser = (share * odds) / (1 + odds);
      weight[value[one] < value[other] ? other : one] += lesser;
      weight[value[one] < value[other] ? one : other] += share - lesser;
    }
  }

  /** Adds the junctions' pull on a cell's prices, and the cell's part of the junctions' mean potentials. */
  addGradient(cell: number, gradient: Float64Array): void {
    const { weight, knotOf } = this;
    const { priceAt, down, up, level } = this.mesh;
    for (let end = 0; end < 2; end++) {
      const knot = knotOf[2 * cell + end];
      if (knot === NO_KNOT) continue;
      const onDrop = end ? priceAt[cell + 1] - 2 : priceAt[cell] + FLOW_PRICES;
      for (let side = 0; side < 2; side++) {
        const at = 8 * cell + 4 * end + 2 * side;
        const height = weight[at] * down[knot] + weight[at + 1] * up[knot];
        gradient[priceAt[cell] + 2 * end + side] += weight[at] + weight[at + 1];
        gradient[onDrop + side] += end ? height : -height;
        level[knot] += height / 3;
      }
    }
  }

  /** After a full pass: by port, how much more its junction's term is at least if the link's flow lies there. */
  excesses(): Float64Array {
    const { value, borderValue, knotOf } = this;
    const { first, parts, along, slots } = this.mesh.corners;
    const atPort = new Float64Array(knotOf.length);
    for (let port = 0; port < atPort.length; port++) atPort[port] = knotOf[port] === NO_KNOT ? 0 : Infinity;
    const atBorder = new Float64Array(slots.length).fill(Infinity);
    this.least.forEach((least, junction) => {
      for (let at = 2 * first[junction]; at < 2 * first[junction + 1]; at++) {
        const corner = at >> 1;
        const one = 2 * parts[3 * corner] + (at & 1);
        const other = 2 * parts[3 * corner + 1] + (at & 1);
        const third = 4 * parts[3 * corner + 2] + (at & 1);
        const own = value[third] + along[corner] * (value[third + 2] - value[third]);
        const excess = borderValue[one] + borderValue[other] + own - least;
        if (excess < atBorder[one]) atBorder[one] = excess;
        if (excess < atBorder[other]) atBorder[other] = excess;
        if (excess < atPort[third >> 2]) atPort[third >> 2] = excess;
      }
    });
    for (let at = 0; at < 2 * slots.length; at++) {
      const slot = slots[at >> 1];
      const border = 2 * (at >> 2) + (at & 1);
      const excess = atBorder[border] + value[2 * slot + (at & 1)] - borderValue[border];
      if (excess < atPort[slot >> 1]) atPort[slot >> 1] = excess;
    }
    return atPort;
  }

  private readBorder(border: number): void {
    const { value, borderValue, borderWeight } = this;
    const { slots } = this.mesh.corners;
    const one = 2 * slots[2 * border];
    const other = 2 * slots[2 * border + 1];
    borderValue[2 * border] = value[one] < value[other] ? value[one] : value[other];
    borderValue[2 * border + 1] = value[one + 1] < value[other + 1] ? value[one + 1] : value[other + 1];
    borderWeight[2 * border] = borderWeight[2 * border + 1] = 0;
  }

  private grow(count: number): void {
    const { nearParts, nearAlong } = this;
    (this.nearParts = new Int32Array(6 * count)).set(nearParts);
    (this.nearAlong = new Float64Array(2 * count)).set(nearAlong);
  }
}
