import { awaited, type Task } from '../search/tasks.js';

/** What ../../kernel/index.ts exports. */
interface Routines {
  readonly memory: WebAssembly.Memory;
  readonly energyPull: Readonly<{ value: number }>;
  readonly radialPull: Readonly<{ value: number }>;
  readonly energyVariance: Readonly<{ value: number }>;
  readonly nearEntries: Readonly<{ value: number }>;
  findFloors(slack: number): void;
  fullPass(temperature: number, slack: number): number;
  equalise(temperature: number): void;
  findGradient(temperature: number): void;
  movePrices(rate: number): void;
  measureFlows(leastVariance: number): void;
  shiftPrices(growth: number, energyStep: number, flowStep: number): void;
}

/** A table's contents, or the type and length of one that begins with zeros. */
type Table = Int32Array | Float64Array | { readonly ints: number } | { readonly reals: number };
export type Views<Tables> = {
  readonly [Name in keyof Tables]: Tables[Name] extends Int32Array | { ints: number } ? Int32Array : Float64Array;
};

const PAGE_BYTES = 65536;

let compiling: Promise<WebAssembly.Module> | undefined;

async function instantiate(): Promise<WebAssembly.Instance> {
  compiling ??= import('./kernel-binary.js').then(({ KERNEL_BINARY }) =>
    WebAssembly.compile(Uint8Array.from(atob(KERNEL_BINARY), (letter) => letter.charCodeAt(0))),
  );
  return WebAssembly.instantiate(await compiling);
}

function shapeOf(table: Table): { kind: typeof Int32Array | typeof Float64Array; length: number } {
  if ('ints' in table) return { kind: Int32Array, length: table.ints };
  if ('reals' in table) return { kind: Float64Array, length: table.reals };
  return { kind: table instanceof Int32Array ? Int32Array : Float64Array, length: table.length };
}

/** The ascent's inner loops in WebAssembly, with a memory that holds one set of tables at a time. */
export class Kernel {
  readonly routines: Routines;

  private constructor(private readonly exports: WebAssembly.Exports) {
    this.routines = exports as unknown as Routines;
  }

  static *load(): Task<Kernel> {
    return new Kernel((yield* awaited(instantiate())).exports);
  }

  /** Copies the tables in, and tells the routines of them by their names. The views of earlier tables become void. */
  place<Tables extends Record<string, Table>>(tables: Tables, counts: Record<string, number>): Views<Tables> {
    const { memory } = this.routines;
    let bytes = 0;
    const places = Object.entries(tables).map(([name, table]) => {
      const { kind, length } = shapeOf(table);
      const start = bytes;
      bytes += 16 * Math.ceil((length * kind.BYTES_PER_ELEMENT) / 16);
      return { name, table, kind, length, start };
    });
    if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((1.2 * bytes - memory.buffer.byteLength) / PAGE_BYTES));
    for (const [name, count] of Object.entries(counts)) this.set(name, count);
    const views = places.map(({ name, table, kind, length, start }) => {
      const view = new kind(memory.buffer, start, length);
      if ('length' in table) view.set(table);
      else view.fill(0);
      this.set(name, start);
      return [name, view];
    });
    return Object.fromEntries(views) as Views<Tables>;
  }

  private set(name: string, value: number): void {
    (this.exports[name] as WebAssembly.Global).value = value;
  }
}
