import { power } from '../../../power.js';
import type { Piece } from '../model/chain.js';
import type { Network } from '../model/network.js';

const [END, COST, SLOPE, STEEPNESS, STRIDE] = [0, 1, 2, 3, 4];

/** The options that are the cheapest at some load, as pieces. */
function piecesOfOptions(
  { optionStart, cost, resistance, exponent }: Network,
  link: number,
): (Piece & { option: number })[] {
  const pieces = [];
  for (let option = optionStart[link] + 1; option >= 0;) {
    let [next, end] = [-1, Infinity];
    for (let larger = option + 1; larger < optionStart[link + 1]; larger++) {
      const crossing =
        ((exponent * (cost[larger] - cost[option])) / (resistance[option] - resistance[larger])) **
        (1 / (exponent + 1));
      if (crossing < end) [next, end] = [larger, crossing];
    }
    pieces.push({ cost: cost[option], slope: 0, resistance: resistance[option], end, option });
    option = next;
  }
  return pieces;
}

/** Each link's true priced cost at a load, with its best option and size: not convex, and laid out for speed. */
export class LoadCosts {
  private readonly exponent: number;
  private readonly first: Int32Array;
  private readonly table: Float64Array;
  private readonly options: Int32Array;

  constructor(network: Network) {
    const { exponent, chains, optionStart } = network;
    const lists = chains.map(
      (chain, link) =>
        chain?.pieces.map((piece) => ({ ...piece, option: optionStart[link] + 1 })) ?? piecesOfOptions(network, link),
    );
    const pieces = lists.flat();
    let count = 0;
    this.exponent = exponent;
    this.first = Int32Array.from(lists, ({ length }) => STRIDE * ((count += length) - length));
    this.table = Float64Array.from(
      pieces.flatMap(({ end, cost, slope, resistance }) => [end, cost, slope, resistance / exponent]),
    );
    this.options = Int32Array.from(pieces, ({ option }) => option);
  }

  /** For a load above 0. */
  at(link: number, load: number): number {
    const { table } = this;
    const piece = this.pieceAt(link, load);
    return table[piece + COST] + (table[piece + SLOPE] + table[piece + STEEPNESS] * power(load, this.exponent)) * load;
  }

  /** The part of that cost which is the price of energy. */
  energyAt(link: number, load: number): number {
    const { table, exponent } = this;
    const piece = this.pieceAt(link, load);
    return (table[piece + SLOPE] / (exponent + 1) + table[piece + STEEPNESS] * power(load, exponent)) * load;
  }

  /** The energy of the unit flow, from the sum of its links' `energyAt`. */
  unitEnergy(total: number, fullLoad: number): number {
    return (total * this.exponent) / fullLoad ** (this.exponent + 1);
  }

  optionAt(link: number, load: number): number {
    return this.options[this.pieceAt(link, load) / STRIDE];
  }

  private pieceAt(link: number, load: number): number {
    let piece = this.first[link];
    while (load > this.table[piece + END]) piece += STRIDE;
    return piece;
  }
}
