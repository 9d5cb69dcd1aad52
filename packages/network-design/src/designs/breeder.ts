import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import FlatQueue from 'flatqueue';
import { copyDesign, type Design, type Problem } from '../problem/problem.js';
import type { Annealed, Cooling } from './annealer.js';

/** A design, and how to anneal the district in which it is to change. */
export interface Child {
  readonly design: Design;
  readonly cooling: Required<Cooling>;
}

type Range = readonly [low: number, high: number];

const [MOST_MEMBERS, MOST_DONORS] = [12, 20];
/** Two designs compete for one place if they differ in less than this share of what usually differs. */
const ALIKE = 0.4;
/** A parent's rank is a random share to this power, so the cheapest is taken about every other time. */
const PREFERENCE = 3;
/** In corridors. */
const DISTRICT: Range = [20, 200];
/** A graft is only repaired, while heat has to find other routes by itself. */
const [GRAFT, REHEAT] = [
  { sweeps: 100, heat: [0.06, 0.25] },
  { sweeps: 200, heat: [0.1, 1.2] },
] as const;
const COLD = 0.03;
/** A graft's district grows along the differences, which seem this short, and its core is the donor's. */
const [LENGTH_OF_DIFFERENCE, CORE] = [0.2, 0.6];

function differences(first: Design, second: Design): number[] {
  const corridors: number[] = [];
  for (let at = 0; at < first.option.length; at++) if (first.option[at] !== second.option[at]) corridors.push(at);
  return corridors;
}

/**
 * Keeps cheap designs that differ. No run is lucky in every part of a large network at once, so a child changes only
 * one district of its parent: that is heated again, or taken from another design.
 */
export class Breeder {
  /** The cheapest first. */
  private members: Annealed[] = [];
  /** The results of the latest runs, however dear. */
  private readonly donors: Design[] = [];
  private readonly adjacency: Adjacency;

  constructor(
    private readonly problem: Problem,
    private readonly random: () => number,
  ) {
    this.adjacency = buildAdjacency(problem, 'both');
  }

  /** The result of a run on the whole network. */
  add(annealed: Annealed): void {
    if (this.donors.push(annealed.design) > MOST_DONORS) this.donors.shift();
    this.compete(annealed);
  }

  compete(annealed: Annealed): void {
    const { members, donors } = this;
    const distanceOf = (design: Design): number => differences(design, annealed.design).length;
    const usual = donors.reduce((sum, donor) => sum + distanceOf(donor), 0) / donors.length;
    const rivals = members.filter(({ design }) => distanceOf(design) <= ALIKE * usual);
    if (rivals.some(({ cost }) => cost <= annealed.cost)) return;
    this.members = [...members.filter((member) => !rivals.includes(member)), annealed]
      .sort((first, second) => first.cost - second.cost)
      .slice(0, MOST_MEMBERS);
  }

  /** Undefined while there is no parent. */
  propose(): Child | undefined {
    const { members, random } = this;
    if (members.length === 0) return undefined;
    const design = copyDesign(members[Math.floor(random() ** PREFERENCE * members.length)].design);
    const donor = random() < 0.5 ? this.pick(this.donors) : this.pick(members).design;
    const differing = differences(design, donor);
    const isGraft = differing.length > 0 && random() < 0.5;
    const isAtDifference = isGraft || (differing.length > 0 && random() < 0.5);
    const centre = isAtDifference ? this.pick(differing) : Math.floor(random() * design.option.length);
    const district = this.districtAround(centre, (corridor) =>
      isGraft && design.option[corridor] !== donor.option[corridor] ? LENGTH_OF_DIFFERENCE : 1,
    );
    for (const corridor of isGraft ? district.slice(0, CORE * district.length) : []) {
      for (const member of this.problem.corridors[corridor].group) design.option[member] = donor.option[member];
    }
    const { sweeps, heat } = isGraft ? GRAFT : REHEAT;
    return { design, cooling: { sweeps, hot: this.within(heat), cold: COLD, district } };
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  /** Evenly by the logarithm. */
  private within([low, high]: Range): number {
    return low * (high / low) ** this.random();
  }

  /** The nearest corridors first, by lengths that are blurred at random. */
  private districtAround(centre: number, lengthOf: (corridor: number) => number): number[] {
    const { tail, head } = this.problem;
    const { start, edge } = this.adjacency;
    const size = this.within(DISTRICT);
    const district: number[] = [];
    const seen = new Set([centre]);
    const queue = new FlatQueue<number>();
    queue.push(centre, 0);
    while (queue.length > 0 && district.length < size) {
      const distance = queue.peekValue() ?? 0;
      const corridor = queue.pop() as number;
      district.push(corridor);
      for (const node of [tail[corridor], head[corridor]]) {
        for (const next of edge.subarray(start[node], start[node + 1])) {
          if (!seen.has(next)) queue.push(next, distance + lengthOf(next) * (0.5 + this.random()));
          seen.add(next);
        }
      }
    }
    return district;
  }
}
