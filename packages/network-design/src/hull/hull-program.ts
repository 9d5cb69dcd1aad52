import type { Domain } from '../domain/domain.js';
import { PieceRange } from '../domain/piece-range.js';
import { Program } from '../linear/program.js';
import { isOpen, optionCost } from '../problem/problem.js';
import type { EndLimit } from '../question/question.js';
import { enclose, type AddVertex } from './enclose.js';

/** At least one of these carries flow: twice an arc's number for its own direction, and one more for the other. */
export interface Cut {
  readonly id: number;
  readonly ways: readonly number[];
}

export interface HullSettings {
  readonly costUnit: number;
  /** By arc, the flow at which the hulls should be tight; for a continuous size, the flow over the conductance. */
  readonly focus: Float64Array | undefined;
  /** Undefined if the layout is given. */
  readonly cuts: readonly Cut[] | undefined;
  /** A row that keeps the cost below this, for programs with another objective. */
  readonly budget?: number;
}

const RowKind = {
  Balance: 0,
  Choice: 1,
  Drop: 2,
  Flow: 3,
  Size: 4,
  Forward: 5,
  Backward: 6,
  Cut: 7,
  Option: 8,
  Budget: 9,
  EndLimit: 10,
};
const ROW_KINDS = 16;
const SLOTS = 64;
const NO_ROW = -1;
/** How far a hull may stand off its law, as a share of a unit of potential. */
const STANDOFF = 2e-3;

/** The rows that one arc's vertices enter. */
interface ArcRows {
  readonly choice: number;
  readonly drop: number;
  readonly flow: number;
  readonly ways: number;
  readonly ends: readonly { readonly limit: EndLimit; readonly row: number }[];
}

/**
 * The relaxation in which each arc may be any mixture of the vertices that enclose its pieces. It has a row for each
 * point and two or so for each arc, however many sizes there are. The vertices are its first columns, arc by arc.
 */
export class HullProgram extends Program {
  /** The vertices of an arc are the columns `firstVertex[arc]` up to `firstVertex[arc + 1]`. */
  readonly firstVertex: Int32Array;
  readonly piece: number[] = [];
  readonly flow: number[] = [];
  readonly drop: number[] = [];
  readonly conductance: number[] = [];
  /** 1 on the side of positive flows, −1 on the other, 0 where the piece is not split. */
  readonly side: number[] = [];
  /** The columns of the points' potentials follow the vertices; then, with cuts, two for each arc that is in play. */
  readonly firstPotential: number;
  readonly wayColumn = new Map<number, number>();
  readonly cutRows: number[] = [];
  /** The cost of the arcs that are left out, since they can only stay unbuilt. */
  fixedCost = 0;
  private readonly range = new PieceRange();
  private readonly rows: (ArcRows | undefined)[] = [];
  private readonly ties = new Map<number, number>();
  private readonly budgetRow: number = NO_ROW;

  constructor(
    readonly domain: Domain,
    private readonly settings: HullSettings,
  ) {
    super();
    const { arcs, balance } = domain;
    const { scales } = arcs.problem;
    for (let point = 0; point < arcs.nodeCount; point++) {
      this.addRow(
        point * ROW_KINDS + RowKind.Balance,
        balance.low[point] / scales.flow,
        balance.high[point] / scales.flow,
      );
    }
    for (let arc = 0; arc < arcs.edgeCount; arc++) this.rows.push(this.addArcRows(arc));
    if (settings.budget !== undefined) {
      this.budgetRow = this.addRow(RowKind.Budget, -Infinity, (settings.budget - this.fixedCost) / settings.costUnit);
    }
    this.firstVertex = new Int32Array(arcs.edgeCount + 1);
    this.rows.forEach((rows, arc) => {
      for (let piece = arcs.firstPiece[arc]; rows && piece < arcs.firstPiece[arc + 1]; piece++) {
        if (domain.alive[piece] && this.range.read(domain, arc, piece)) this.addPiece(arc, piece, rows);
      }
      this.firstVertex[arc + 1] = this.piece.length;
    });
    this.firstPotential = this.piece.length;
    this.addPotentials();
    if (settings.cuts) this.addCuts(settings.cuts);
  }

  isInPlay(arc: number): boolean {
    return this.rows[arc] !== undefined;
  }

  private addArcRows(arc: number): ArcRows | undefined {
    const { arcs, alive, flow } = this.domain;
    const pieces: number[] = [];
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++)
      if (alive[piece]) pieces.push(piece);
    const corridor = arcs.corridorOf(arc);
    const isContinuous = pieces.some((piece) => arcs.optionAt(arc, piece).continuous);
    if (pieces.length === 1 && isOpen(arcs.regimeOf[pieces[0]]) && !isContinuous) {
      if (arc === corridor) this.fixedCost += arcs.optionAt(arc, pieces[0]).cost;
      return undefined;
    }
    const add = (kind: number, low: number, high: number): number => this.addRow(arc * ROW_KINDS + kind, low, high);
    const unit = arcs.problem.scales.flow;
    const rows = {
      choice: add(RowKind.Choice, 1, 1),
      drop: add(RowKind.Drop, 0, 0),
      flow: isContinuous ? add(RowKind.Flow, flow.low[arc] / unit, flow.high[arc] / unit) : NO_ROW,
      ways: this.settings.cuts ? Math.min(add(RowKind.Forward, 0, 0), add(RowKind.Backward, 0, 0)) : NO_ROW,
      ends: [] as { limit: EndLimit; row: number }[],
    };
    for (const limit of pieces.flatMap((piece) => arcs.regimeOf[piece].endLimits)) {
      if (rows.ends.some((end) => isAlike(end.limit, limit))) continue;
      rows.ends.push({ limit, row: add(RowKind.EndLimit + Math.min(5, rows.ends.length), -Infinity, 0) });
    }
    if (arcs.tied[corridor][0] === arc) return rows;
    // The arc takes each option as much as its leader does; the first option follows from the others.
    if (isContinuous) this.ties.set(-1 - arc, add(RowKind.Size, 0, 0));
    for (const option of this.domain.options(arc).slice(1)) {
      const piece = pieces.find((other) => arcs.optionOf[other] === option) ?? 0;
      this.ties.set(option * arcs.edgeCount + arc, this.addRow(piece * ROW_KINDS + RowKind.Option, 0, 0));
    }
    return rows;
  }

  private addPiece(arc: number, piece: number, rows: ArcRows): void {
    const { range, domain, settings } = this;
    const { law } = domain.arcs.regimeOf[piece];
    const { minFlow, maxFlow, minDrop, maxDrop } = range;
    const isContinuous = domain.arcs.optionAt(arc, piece).continuous !== undefined;
    const corridor = domain.arcs.corridorOf(arc);
    const [least, most] = isContinuous ? [domain.conductance.low[corridor], domain.conductance.high[corridor]] : [1, 1];
    const sizes = least === most || most === Infinity ? [least] : [least, most];
    const isSplit = settings.cuts !== undefined || (law !== undefined && law.breaks.length > 0);
    const sides =
      !isSplit || (minFlow === 0 && maxFlow === 0) ? [0] : minFlow >= 0 ? [1] : maxFlow <= 0 ? [-1] : [-1, 1];
    const tolerance = STANDOFF * domain.arcs.problem.scales.potential;
    for (const side of sides) {
      const from = side > 0 ? Math.max(0, minFlow) : minFlow;
      const to = side < 0 ? Math.min(0, maxFlow) : maxFlow;
      let slot = side > 0 ? SLOTS / 2 : 2;
      const adder =
        (size: number, scale: number): AddVertex =>
        (flow, drop) =>
          this.addVertex({ arc, piece, side, slot: slot++, flow: scale * flow, drop, size }, rows);
      if (law && !isContinuous) enclose(law, from, to, { focus: settings.focus?.[arc] ?? NaN, tolerance }, adder(1, 1));
      else if (law && most < Infinity) {
        // The flow is the size times a load that sets the drop; a product's hull lies between the two extreme sizes.
        const [low, high] = [minDrop, maxDrop].map((drop) => law.flowAt(drop));
        const loads = [side > 0 ? Math.max(0, low) : low, side < 0 ? Math.min(0, high) : high];
        const enclosure = { focus: settings.focus?.[arc] ?? NaN, tolerance: tolerance / 4 };
        for (const size of sizes) enclose(law, Math.min(...loads), Math.max(...loads), enclosure, adder(size, size));
      } else {
        const idle = law?.drop(0) ?? NaN;
        const [low, high] = [side > 0 && idle > minDrop ? idle : minDrop, side < 0 && idle < maxDrop ? idle : maxDrop];
        for (const size of sizes) {
          for (const flow of from < to ? [from, to] : [from]) {
            for (const drop of low !== high ? [low, high] : [low]) adder(size, 1)(flow, drop);
          }
        }
      }
    }
  }

  private addVertex(
    vertex: { arc: number; piece: number; side: number; slot: number; flow: number; drop: number; size: number },
    rows: ArcRows,
  ): void {
    const { arc, piece, side, flow, drop, size } = vertex;
    const { arcs } = this.domain;
    const { scales, edgeCount } = arcs.problem;
    const option = arcs.optionAt(arc, piece);
    const cost = arc < edgeCount ? optionCost(option, size) / this.settings.costUnit : 0;
    // An upper end that is never reached lets the dual simplex method start from any basis.
    this.addColumn(piece * SLOTS + Math.min(vertex.slot, SLOTS - 1), cost, 0, 2);
    this.piece.push(piece);
    this.side.push(side);
    this.flow.push(flow);
    this.drop.push(drop);
    this.conductance.push(size);
    if (arcs.tail[arc] !== arcs.head[arc]) {
      this.put(arcs.tail[arc], flow / scales.flow);
      this.put(arcs.head[arc], -flow / scales.flow);
    }
    this.put(rows.choice, 1);
    this.put(rows.drop, drop / scales.potential);
    if (rows.flow !== NO_ROW) this.put(rows.flow, flow / scales.flow);
    if (rows.ways !== NO_ROW && side !== 0) this.put(rows.ways + (side > 0 ? 0 : 1), 1);
    for (const { limit, row } of rows.ends) this.put(row, -this.mostOf(limit, piece) / scales.potential);
    if (this.budgetRow !== NO_ROW) this.put(this.budgetRow, cost);
    const tied = arcs.tied[arc % edgeCount];
    for (let at = 1; at < tied.length; at++) {
      if (arc !== tied[0] && arc !== tied[at]) continue;
      const sign = arc === tied[0] ? -1 : 1;
      const optionRow = this.ties.get(arcs.optionOf[piece] * arcs.edgeCount + tied[at]);
      const sizeRow = option.continuous && this.ties.get(-1 - tied[at]);
      if (optionRow !== undefined) this.put(optionRow, sign);
      if (sizeRow !== undefined && size > 0) this.put(sizeRow, (sign * size) / this.sizeUnit(arc % edgeCount));
    }
  }

  private sizeUnit(corridor: number): number {
    const { low, high } = this.domain.conductance;
    return high[corridor] < Infinity ? high[corridor] : low[corridor];
  }

  /** The most that a limit's left side can be in the piece whose range was read last. */
  private mostOf(limit: EndLimit, piece: number): number {
    const { tail, head } = limit;
    const { minTail, maxTail, minHead, maxHead, minDrop, maxDrop } = this.range;
    const most = (factor: number, low: number, high: number): number => factor * (factor > 0 ? high : low);
    const own = this.domain.arcs.regimeOf[piece].endLimits.filter((other) => isAlike(other, limit));
    return Math.min(
      most(tail, minTail, maxTail) + most(head, minHead, maxHead),
      most(tail + head, minTail, maxTail) + most(-head, minDrop, maxDrop),
      most(tail + head, minHead, maxHead) + most(tail, minDrop, maxDrop),
      ...own.map((other) => other.most),
    );
  }

  private addPotentials(): void {
    const { arcs, potential } = this.domain;
    const { start, edge } = arcs.adjacency;
    const unit = arcs.problem.scales.potential;
    for (let point = 0; point < arcs.nodeCount; point++) {
      const isAlone = start[point] === start[point + 1];
      this.addColumn(
        point * SLOTS,
        0,
        isAlone ? 0 : potential.low[point] / unit,
        isAlone ? 0 : potential.high[point] / unit,
      );
      for (let at = start[point]; at < start[point + 1]; at++) {
        const rows = this.rows[edge[at]];
        if (rows === undefined) continue;
        const isTail = arcs.tail[edge[at]] === point;
        this.put(rows.drop, isTail ? -1 : 1);
        for (const { limit, row } of rows.ends) this.put(row, isTail ? limit.tail : limit.head);
      }
    }
    // A loop has no entry above, so its limits' rows would lack their potentials.
    this.rows.forEach((rows, arc) => {
      if (arcs.tail[arc] === arcs.head[arc]) for (const { row } of rows?.ends ?? []) this.rowHigh[row] = Infinity;
    });
  }

  private addCuts(cuts: readonly Cut[]): void {
    const rowsOfWay = new Map<number, number[]>();
    for (const { id, ways } of cuts) {
      const row = this.addRow(id * ROW_KINDS + RowKind.Cut, 1, Infinity);
      this.cutRows.push(row);
      for (const way of ways) {
        const rows = rowsOfWay.get(way) ?? [];
        if (rows.push(row) === 1) rowsOfWay.set(way, rows);
      }
    }
    this.rows.forEach((rows, arc) => {
      for (const way of rows ? [2 * arc, 2 * arc + 1] : []) {
        this.wayColumn.set(way, this.addColumn(way * SLOTS + 1, 0, 0, 2));
        this.put((rows?.ways ?? 0) + (way % 2), -1);
        for (const row of rowsOfWay.get(way) ?? []) this.put(row, 1);
      }
    });
  }
}

function isAlike(first: EndLimit, second: EndLimit): boolean {
  return first.tail === second.tail && first.head === second.head;
}
