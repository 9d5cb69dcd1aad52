import type { ChosenEdge, NetworkDesign, ScenarioState } from '@pbnd/network-design';
import { isGiven, type Choice, type Slot } from './choice.js';
import type { NodeDuty, PlannedLoading } from './loadings.js';
import type { NetworkContext } from './network-plan.js';

/** An edge that stands in a design, as what was chosen for it. */
export interface Built {
  readonly key: string;
  readonly slot: Slot;
  readonly choice: Choice;
}

export function builtEdges({ slots }: NetworkContext, chosen: readonly ChosenEdge[]): Built[] {
  const sizes = new Map(chosen.map(({ key, size }) => [key, size]));
  const stranger = chosen.find(({ key }) => !slots.has(key));
  if (stranger) throw new Error(`the result is not of this plan: it builds the edge "${stranger.key}"`);
  return [...slots].flatMap(([key, slot]) => {
    const size = isGiven(slot) ? 0 : sizes.get(key);
    return size === undefined ? [] : { key, slot, choice: slot.choices[size] };
  });
}

/** A map's free connections stand in every design. Those that touch nothing in use are no part of this one. */
export function withoutScraps(built: readonly Built[], { states }: NetworkDesign): Built[] {
  const flowing = new Set(states.flatMap(({ edges }) => edges.filter(({ flow }) => flow !== 0).map(({ key }) => key)));
  const endsOf = ({ slot: { corridor } }: Built): string[] => [corridor.from, corridor.to];
  const inUse = new Set(built.filter(({ key, choice }) => choice.parts.length > 0 || flowing.has(key)).flatMap(endsOf));
  return inUse.size > 0 ? built.filter((edge) => endsOf(edge).some((end) => inUse.has(end))) : [...built];
}

/** A loading, with how the design runs in it. */
export class Running {
  readonly name: string;
  readonly nodes: ReadonlyMap<string, ScenarioState['nodes'][number]>;
  readonly flows: ReadonlyMap<string, number>;

  constructor(
    private readonly first: PlannedLoading,
    private readonly loading: PlannedLoading,
    state: ScenarioState,
  ) {
    this.name = loading.name;
    this.nodes = new Map(state.nodes.map((node) => [node.key, node]));
    this.flows = new Map(state.edges.map(({ key, flow }) => [key, flow]));
  }

  duty(key: string): NodeDuty | undefined {
    return this.loading.nodes.get(key) ?? this.first.nodes.get(key);
  }

  get demand(): number {
    let sum = 0;
    for (const key of this.first.nodes.keys()) sum += Math.max(0, this.duty(key)?.demand ?? 0);
    return sum;
  }
}
