import { Program } from '../linear/program.js';
import { outflows, type Design, type Problem, type State } from '../problem/problem.js';
import type { Regime } from '../question/question.js';

/** A state that is being brought onto the laws, with the regime that each corridor is held to. */
export interface Attempt extends State {
  readonly loading: number;
  readonly regime: Regime[];
}

/** The prices of what a step leaves unmet, in units of the problem, and of a continuous size's cost. */
export interface StepPrices {
  readonly law: number;
  readonly balance: number;
  readonly cost: number;
}

export interface StepSettings {
  readonly prices: StepPrices;
  /** The share of a unit of potential by which the step may move an edge along its law. */
  readonly radius: number;
  /** All changes are measured in this, so that the solver's tolerances shrink with what is left to do. */
  readonly unit: number;
  readonly keepsSizes?: boolean;
}

/** Among equally good steps, the shortest is taken. */
const PRICE_OF_MOVING = 1e-5;
const LONGEST_STEP = 1e7;
const KINDS = 16;

type Entries = [row: number, value: number][];

/** The linear program for one Newton step towards a state of a design, in which every law may be missed at a price. */
export class StepProgram extends Program {
  /** By attempt and corridor, the first row of its regime and the end; and by attempt and node, its row. */
  readonly rowsOfCorridors: [number, number][] = [];
  readonly nodeRow: number[] = [];
  private readonly moves: { column: number; target: Float64Array; index: number; factor: number }[] = [];
  private readonly sizeEntries = new Map<number, Entries>();

  constructor(
    private readonly problem: Problem,
    private readonly design: Design,
    attempts: readonly Attempt[],
    private readonly settings: StepSettings,
  ) {
    super();
    attempts.forEach((attempt, copy) => this.addAttempt(attempt, copy));
    if (!settings.keepsSizes) for (const [corridor, entries] of this.sizeEntries) this.addSize(corridor, entries);
  }

  /** Moves the attempts and the design by the step. */
  apply(values: Float64Array): void {
    for (const { column, target, index, factor } of this.moves) target[index] += factor * values[column];
  }

  private addSoftRow(key: number, low: number, high: number, price: number): number {
    const row = this.addRow(key, low / this.settings.unit, high / this.settings.unit);
    for (const sign of [1, -1]) {
      this.addColumn(2 * KINDS * key + (sign > 0 ? 0 : 1), price, 0, Infinity);
      this.put(row, sign);
    }
    return row;
  }

  private addMove(key: number, price: number, range: readonly [number, number], entries: Entries): number {
    const [low, high] = range.map((end) => Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, end / this.settings.unit)));
    const column = this.addColumn(key, price, low, high);
    for (const [row, value] of entries) this.put(row, value);
    return column;
  }

  /** A change up and a change down, each at a price. `range` is in multiples of `scale`. */
  private addTwoWay(
    key: number,
    { target, index, scale }: { target: Float64Array; index: number; scale: number },
    { range, entries, price = 0 }: { range: readonly [number, number]; entries: Entries; price?: number },
  ): void {
    for (const sign of [1, -1]) {
      const most = Math.max(0, sign > 0 ? range[1] : -range[0]);
      const signed = entries.map(([row, value]): [number, number] => [row, sign * value]);
      const column = this.addMove(key + (sign > 0 ? 0 : 1), PRICE_OF_MOVING + sign * price, [0, most], signed);
      this.moves.push({ column, target, index, factor: sign * scale * this.settings.unit });
    }
  }

  private addAttempt(attempt: Attempt, copy: number): void {
    const { problem } = this;
    const { nodeCount, scales } = problem;
    const loading = problem.loadings[attempt.loading];
    const outflow = outflows(problem, attempt.flow);
    const potentialEntries = Array.from({ length: nodeCount }, (): Entries => []);
    for (let node = 0; node < nodeCount; node++) {
      const [low, high] = [loading.minBalance, loading.maxBalance].map(
        (end) => (end[node] - outflow[node]) / scales.flow,
      );
      this.nodeRow.push(this.addSoftRow(KINDS * (copy * nodeCount + node), low, high, this.settings.prices.balance));
    }
    for (let corridor = 0; corridor < problem.edgeCount; corridor++) {
      this.addCorridor(attempt, { copy, corridor, potentialEntries });
    }
    attempt.potential.forEach((potential, node) => {
      const toLimit = (end: Float64Array): number => (end[node] - potential) / scales.potential;
      const move = { target: attempt.potential, index: node, scale: scales.potential };
      const range = [toLimit(loading.minPotential), toLimit(loading.maxPotential)] as const;
      this.addTwoWay(2 * KINDS * KINDS * (copy * nodeCount + node) + 2, move, {
        range,
        entries: potentialEntries[node],
      });
    });
  }

  private addCorridor(
    attempt: Attempt,
    { copy, corridor, potentialEntries }: { copy: number; corridor: number; potentialEntries: Entries[] },
  ): void {
    const { problem, design, settings } = this;
    const { scales } = problem;
    const [tail, head] = [problem.tail[corridor], problem.head[corridor]];
    const [atTail, atHead, flow] = [attempt.potential[tail], attempt.potential[head], attempt.flow[corridor]];
    const { law, minFlow, maxFlow, minDrop, maxDrop, endLimits, status } = attempt.regime[corridor];
    let key = KINDS * (copy * problem.edgeCount + corridor);
    const columnKey = 2 * KINDS * key + 4;
    const addEnds = (onTail: number, onHead: number, low: number, high: number): number => {
      const now = onTail * atTail + onHead * atHead;
      const row = this.addSoftRow(
        ++key,
        (low - now) / scales.potential,
        (high - now) / scales.potential,
        settings.prices.law,
      );
      potentialEntries[tail].push([row, tail === head ? onTail + onHead : onTail]);
      if (tail !== head) potentialEntries[head].push([row, onHead]);
      return row;
    };
    const firstNode = copy * problem.nodeCount;
    const entries: Entries =
      tail === head
        ? []
        : [
            [this.nodeRow[firstNode + tail], 1],
            [this.nodeRow[firstNode + head], -1],
          ];
    let [low, high] = [minFlow, maxFlow];
    const firstRow = this.rowKey.length;
    if (law !== undefined) {
      const size = design.conductance[corridor];
      const drop = law.drop(flow / size);
      const slope = law.slope(flow / size, drop) / size;
      const row = addEnds(1, -1, drop, drop);
      entries.push([row, (-slope * scales.flow) / scales.potential]);
      if (law.breaks.length > 0) {
        low = Math.max(low, size * law.flowAt(drop - settings.radius * scales.potential));
        high = Math.min(high, size * law.flowAt(drop + settings.radius * scales.potential));
      }
      if (problem.corridors[corridor].options[design.option[corridor]].continuous) {
        this.sizeEntries.set(corridor, [
          ...(this.sizeEntries.get(corridor) ?? []),
          [row, (slope * flow) / scales.potential],
        ]);
      }
    } else if (minDrop > -Infinity || maxDrop < Infinity) addEnds(1, -1, minDrop, maxDrop);
    if (status?.throttle) {
      const { law: floor, sense } = status.throttle;
      const drop = floor.drop(flow);
      const row = addEnds(-sense, sense, -Infinity, -sense * drop);
      entries.push([row, (sense * floor.slope(flow, drop) * scales.flow) / scales.potential]);
    }
    for (const limit of endLimits) addEnds(limit.tail, limit.head, -Infinity, limit.most);
    this.rowsOfCorridors.push([firstRow, this.rowKey.length]);
    if (low === high) return;
    const range = [(low - flow) / scales.flow, (high - flow) / scales.flow] as const;
    this.addTwoWay(columnKey, { target: attempt.flow, index: corridor, scale: scales.flow }, { range, entries });
  }

  /** A continuous size changes by a share of itself. */
  private addSize(corridor: number, entries: Entries): void {
    const { design, settings } = this;
    const size = design.conductance[corridor];
    const { continuous } = this.problem.corridors[corridor].options[design.option[corridor]];
    if (continuous === undefined || size === Infinity) return;
    const reach = Math.min(1, 2 * settings.radius);
    const range = [-reach / 2, Math.min(reach, continuous.maxConductance / size - 1)] as const;
    const price = settings.prices.cost * continuous.variableCost * size;
    const move = { target: design.conductance, index: corridor, scale: size };
    this.addTwoWay(2 * KINDS * KINDS * corridor + 6, move, { range, entries, price });
  }
}
