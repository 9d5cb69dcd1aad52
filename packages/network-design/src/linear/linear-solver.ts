import type { BasisStatus, Highs, Model } from 'highs';
import { awaited, type Task } from '../search/tasks.js';
import type { Program } from './program.js';

/** The statuses that differ from the usual ones, which are basic for a row and at its lower end for a column. */
export interface Basis {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

export type LinearOutcome =
  | { readonly status: 'optimal'; readonly values: Float64Array; readonly duals: Float64Array; readonly basis: Basis }
  /** The multipliers are to prove that, and are the caller's to check. */
  | { readonly status: 'infeasible'; readonly duals: Float64Array }
  | { readonly status: 'failed' };

const [AT_LOWER, BASIC] = [0, 1] as const;
const STATUSES = 8;
/** HiGHS blocks while it runs, so it is given this much work at a time. */
const WORK_PER_RUN = 100_000;
const MOST_ITERATIONS_PER_ROW = 200;

// The compiled solver is the same for every caller, and takes a tenth of a second to load.
let loading: Promise<Highs> | undefined;

async function loadHighs(): Promise<Highs> {
  const module = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return module.default();
}

function pack(keys: readonly number[], statuses: Int32Array, usual: BasisStatus): Int32Array {
  const packed: number[] = [];
  for (let at = 0; at < keys.length; at++) if (statuses[at] !== usual) packed.push(keys[at] * STATUSES + statuses[at]);
  return Int32Array.from(packed);
}

/** HiGHS, loaded when the first program is solved. It must be disposed of. */
export class LinearSolver {
  private highs: Highs | undefined;
  private readonly idle: Model[] = [];
  private readonly models: Model[] = [];
  private statusOfKey = new Int8Array(0);

  dispose(): void {
    for (const model of this.models.splice(0)) model.dispose();
  }

  /** Starts from the basis of a similar program, if there is one. */
  *solve(program: Program, basis?: Basis): Task<LinearOutcome> {
    return yield* this.withProgram(program, basis, (solve) => solve());
  }

  /** Keeps a program loaded, to be solved under several objectives. */
  *withProgram<Result>(
    program: Program,
    basis: Basis | undefined,
    use: (solve: (cost?: Float64Array) => Task<LinearOutcome>) => Task<Result>,
  ): Task<Result> {
    const highs = (this.highs ??= yield* awaited((loading ??= loadHighs())));
    const model = this.idle.pop() ?? this.createModel(highs);
    const isLoaded = this.load(model, program, basis);
    yield 100 + 0.12 * program.value.length;
    const result = yield* use((cost) => run(highs, model, isLoaded ? program : undefined, cost));
    this.idle.push(model);
    return result;
  }

  private createModel(highs: Highs): Model {
    const model = highs.createModel();
    model.options.set({ output_flag: false, presolve: 'off', simplex_dual_edge_weight_strategy: 1 });
    this.models.push(model);
    return model;
  }

  private load(model: Model, program: Program, basis: Basis | undefined): boolean {
    const shape = { numCols: program.columnKey.length, numRows: program.rowKey.length };
    // Numbers that HiGHS refuses must fail one program, not the search.
    if (program.value.some((value) => !(Math.abs(value) < 1e14)) || !program.cost.every(Number.isFinite)) return false;
    const { status } = model.raw.passModel({
      ...shape,
      colCost: program.cost,
      colLower: program.low,
      colUpper: program.high,
      rowLower: program.rowLow,
      rowUpper: program.rowHigh,
      matrix: { format: 'csc', ...shape, starts: program.start, indices: program.row, values: program.value },
    });
    if (status < 0) return false;
    if (basis !== undefined) {
      const colStatus = this.unpack(basis.columns, program.columnKey, AT_LOWER);
      model.raw.setBasis({ colStatus, rowStatus: this.unpack(basis.rows, program.rowKey, BASIC) });
    }
    return true;
  }

  private unpack(packed: Int32Array, keys: readonly number[], usual: BasisStatus): Int32Array {
    const size = packed.reduce((most, entry) => Math.max(most, Math.floor(entry / STATUSES) + 1), 0);
    if (size > this.statusOfKey.length) this.statusOfKey = new Int8Array(2 * size);
    const { statusOfKey } = this;
    for (const entry of packed) statusOfKey[Math.floor(entry / STATUSES)] = (entry % STATUSES) - usual;
    const statuses = new Int32Array(keys.length);
    for (let at = 0; at < keys.length; at++) statuses[at] = usual + (keys[at] < size ? statusOfKey[keys[at]] : 0);
    for (const entry of packed) statusOfKey[Math.floor(entry / STATUSES)] = 0;
    return statuses;
  }
}

function* run(highs: Highs, model: Model, program: Program | undefined, cost?: Float64Array): Task<LinearOutcome> {
  if (program === undefined) return { status: 'failed' };
  const { modelStatus } = highs.constants;
  if (cost) model.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, cost);
  const workPerIteration = 3 + 0.002 * program.value.length + 0.02 * program.rowKey.length;
  const iterations = Math.max(500, Math.ceil(WORK_PER_RUN / workPerIteration));
  // After a change of objective the basis is still feasible, which suits the primal method.
  model.options.set({ simplex_iteration_limit: iterations, simplex_strategy: cost ? 4 : 1 });
  for (let left = 1000 + MOST_ITERATIONS_PER_ROW * program.rowKey.length; left > 0; left -= iterations) {
    if (model.raw.run().status < 0) break;
    yield 100 + workPerIteration * (10 + Number(model.info.get('simplex_iteration_count')));
    const status = model.getModelStatus();
    if (status === modelStatus.iterationLimit) continue;
    if (status === modelStatus.optimal) {
      const { colValue, rowDual } = model.getSolution();
      const { rowStatus, colStatus } = model.getBasis();
      const basis = {
        rows: pack(program.rowKey, rowStatus, BASIC),
        columns: pack(program.columnKey, colStatus, AT_LOWER),
      };
      return { status: 'optimal', values: colValue, duals: rowDual, basis };
    }
    const ray = status === modelStatus.infeasible ? model.raw.getDualRay().value : undefined;
    return ray ? { status: 'infeasible', duals: ray.values } : { status: 'failed' };
  }
  return { status: 'failed' };
}
