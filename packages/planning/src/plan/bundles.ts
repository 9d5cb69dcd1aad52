import { InputError } from '@pbnd/graph';

/** One pipe, with the conductance and the price of one metre of it. */
export interface Piece {
  readonly kind: 'new' | 'reused';
  readonly label: string;
  readonly size: number;
  readonly roughness?: number;
  readonly conductance: number;
  readonly price: number;
}

/** Pipes side by side, whose conductances and prices add. */
export interface Bundle {
  readonly pieces: readonly Piece[];
  readonly conductance: number;
  readonly price: number;
}

const NOTHING: Bundle = { pieces: [], conductance: 0, price: 0 };

/** The same pipes, summed in another order, differ by less than this. */
const ROUNDING = 1e-12;
const MOST_TRIALS = 100_000;

/** Each bundle as it is and with any one of the pieces, less those that another beats in price and conductance. */
export function withOneMore(bundles: readonly Bundle[], pieces: readonly Piece[]): Bundle[] {
  const extended = pieces.flatMap((piece) =>
    bundles.map((bundle) => ({
      pieces: [piece, ...bundle.pieces],
      conductance: bundle.conductance + piece.conductance,
      price: bundle.price + piece.price,
    })),
  );
  const kept: Bundle[] = [];
  for (const bundle of [...bundles, ...extended].sort((a, b) => a.price - b.price || b.conductance - a.conductance)) {
    if (bundle.conductance > (kept.at(-1)?.conductance ?? -1) * (1 + ROUNDING)) kept.push(bundle);
  }
  return kept;
}

/** The ways worth having to lay up to `most` pipes side by side, from cheap to dear; laying none may be the first. */
export function bundlesOf(pieces: readonly Piece[], most: number): Bundle[] {
  let bundles = [NOTHING];
  for (let count = 0; count < most; count++) {
    if (bundles.length * pieces.length > MOST_TRIALS) {
      throw new InputError('gives too many combinations of sizes; lower it, or shorten the catalogue', {
        field: 'parallel',
      });
    }
    bundles = withOneMore(bundles, pieces);
  }
  return bundles;
}

/** Such as "2 × DN 900 + 1000 mm reused". */
export function describePieces(pieces: readonly { readonly kind: string; readonly label: string }[]): string {
  const counts = new Map<string, number>();
  for (const { kind, label } of pieces) {
    const name = kind === 'reused' ? `${label} reused` : label;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].map(([name, count]) => (count > 1 ? `${count} × ${name}` : name)).join(' + ');
}
