import { InputError, quote } from '@pbnd/graph';
import type { NetworkNodeAttributes } from '@pbnd/network-design';
import { aboveZero } from '../media/measures.js';
import type { Site, SiteLoad } from '../network/network.js';
import { select } from './select.js';
import { missing, setting, type Terms } from './terms.js';

/** What one loading asks of a node, in the instance's units. */
export interface NodeDuty {
  readonly demand: number;
  readonly attributes: NetworkNodeAttributes;
  /** Whether somebody has stated its least pressure. Otherwise that is only the floor of the physics. */
  readonly hasLeast: boolean;
}

export interface PlannedLoading {
  readonly name: string;
  /** Where it differs from the first loading, which has all nodes here. */
  readonly nodes: ReadonlyMap<string, NodeDuty>;
  /** The keys of the edges that are out of service. */
  readonly outages: readonly string[];
}

/** How a loading comes from the sites' own values. */
interface Recipe {
  readonly name: string;
  readonly factor: number;
  readonly changes?: ReadonlyMap<string, SiteLoad>;
  readonly minPressure?: number;
  readonly fire?: { readonly key: string; readonly flow: number };
  readonly isRest?: boolean;
}

const BALANCED = 1e-9;
/** Of nodes times loadings. Each takes about 200 bytes. */
const MOST_STATES = 5_000_000;

export function isFlexible({ pressure, minSupply, maxSupply }: SiteLoad, grid = false): boolean {
  return (minSupply ?? maxSupply ?? (grid ? undefined : pressure)) !== undefined;
}

export function isSupply(site: SiteLoad, grid = false): boolean {
  return isFlexible(site, grid) ? site.maxSupply !== 0 : (site.supply ?? 0) > 0 || (site.demand ?? 0) < 0;
}

export function requireFewStates(loadings: number, nodes: number): void {
  if (loadings * nodes <= MOST_STATES) return;
  throw new InputError(`${loadings} loadings of ${nodes} nodes are too many; name fewer fire nodes or outages`);
}

function isSame({ demand, attributes }: NodeDuty, other: NodeDuty | undefined): boolean {
  const names = Object.keys({ ...attributes, ...other?.attributes }) as (keyof NetworkNodeAttributes)[];
  return demand === other?.demand && names.every((name) => attributes[name] === other.attributes[name]);
}

/** Turns the sites and the study's settings into what each loading asks of each node. */
export class Loadings {
  readonly first: PlannedLoading;
  /** How fixed supplies are read. `scaled` and `capped` are for a network in which no node can make up a difference. */
  readonly supplies: 'fixed' | 'scaled' | 'capped';
  private readonly recipes: readonly Recipe[];

  constructor(
    private readonly terms: Terms,
    private readonly sites: readonly Site[],
    private readonly outlets: ReadonlySet<string>,
    /** In place of the general least pressure, and of the floor of the physics. */
    private readonly floors: ReadonlyMap<string, number>,
  ) {
    const [supply, demand] = (['supply', 'demand'] as const).map((name) =>
      sites.reduce((sum, site) => sum + (site[name] ?? 0), 0),
    );
    const isBalanced = Math.abs(supply - demand) <= BALANCED * demand;
    this.supplies = sites.some((site) => isFlexible(site, terms.network.grid))
      ? 'fixed'
      : isBalanced
        ? 'scaled'
        : 'capped';
    this.recipes = this.readRecipes();
    this.first = { name: this.recipes[0].name, nodes: this.duties(this.recipes[0]), outages: [] };
  }

  /** The first, those that the files and the study name, and the fires. */
  stated(): PlannedLoading[] {
    const recipes = [...this.recipes.slice(1), ...this.fires()];
    requireFewStates(recipes.length, this.sites.length);
    return [this.first, ...recipes.map((recipe) => this.plan(recipe))];
  }

  /** The first loading with the pressure that will do while a pipe is lost. */
  eased(): PlannedLoading {
    const { study, measures } = this.terms;
    return this.plan({
      ...this.recipes[0],
      minPressure: setting('outagePressure', study.outagePressure, measures.pressure),
    });
  }

  atRest(): PlannedLoading {
    return this.plan({ name: 'at rest', factor: 0, isRest: true });
  }

  private readRecipes(): Recipe[] {
    const { study, network, measures } = this.terms;
    const { peakFactor = 1, growth = 1 } = study;
    const named = (network.loadings ?? []).map(({ name, sites }) => {
      return { name, factor: peakFactor * growth, changes: new Map(sites.map((site) => [site.key, site])) };
    });
    // A table may spell out the usual loading under a name of its own.
    const isUsual = ({ changes }: (typeof named)[number]): boolean =>
      this.sites.every(({ key, demand = 0, minPressure = this.terms.minPressure }) => {
        const change = changes.get(key);
        const isSpared = minPressure === undefined || (change?.minPressure ?? minPressure) >= minPressure;
        return (
          isSpared &&
          change?.maxPressure === undefined &&
          Math.abs((change?.demand ?? demand) - demand) <= 1e-4 * Math.abs(demand)
        );
      });
    const hasOwn = named.length === 0 || (this.sites.some(({ demand }) => demand) && !named.some(isUsual));
    const added = (study.loadings ?? []).map(({ name, factor = 1, minPressure }) => ({
      ...(!hasOwn && named[0]),
      name,
      factor: factor * growth,
      minPressure: setting('loadings', minPressure, measures.pressure),
    }));
    const usual = { name: peakFactor === 1 ? 'usual' : 'peak', factor: peakFactor * growth };
    const recipes = [...(hasOwn ? [usual] : []), ...named, ...added];
    const twice = recipes.find(({ name }, at) => recipes.findIndex((other) => other.name === name) < at);
    if (twice) throw new InputError(`two loadings are called ${quote(twice.name)}`, { field: 'loadings' });
    return recipes;
  }

  private fires(): Recipe[] {
    const { study, measures } = this.terms;
    const usual = setting('fireFlow', study.fireFlow, (written) => aboveZero(measures.flow(written)));
    const minPressure = setting('firePressure', study.firePressure, measures.pressure);
    const takers = this.sites.filter(({ key }) => usual !== undefined && (this.first.nodes.get(key)?.demand ?? 0) > 0);
    const listed =
      study.fireNodes && study.fireNodes !== 'all' ? select(this.sites, study.fireNodes, 'fireNodes') : undefined;
    const chosen = listed ?? [...new Set([...takers, ...this.sites.filter(({ fireFlow }) => fireFlow)])];
    if (chosen.length === 0 && (study.fireNodes ?? study.firePressure) !== undefined)
      throw missing('fireFlow', 'there is no fire');
    return chosen.map(({ key, name = key, fireFlow: flow = usual }) => {
      if (flow === undefined) throw missing('fireFlow', `${quote(name)} has none of its own`);
      return { ...this.recipes[0], name: `fire at ${name}`, minPressure, fire: { key, flow } };
    });
  }

  private plan(recipe: Recipe): PlannedLoading {
    const changed = [...this.duties(recipe)].filter(([key, duty]) => !isSame(duty, this.first.nodes.get(key)));
    return { name: recipe.name, nodes: new Map(changed), outages: [] };
  }

  private duties(recipe: Recipe): Map<string, NodeDuty> {
    const { factor, changes, fire } = recipe;
    const loads = this.sites.map((site) => {
      const load = { ...site, ...changes?.get(site.key) };
      return { ...load, demand: (load.demand ?? 0) * factor + (site.key === fire?.key ? fire.flow : 0) };
    });
    const [supply, demand] = (['supply', 'demand'] as const).map((name) =>
      loads.reduce((sum, load) => sum + (load[name] ?? 0), 0),
    );
    const share = recipe.isRest ? 0 : this.supplies === 'scaled' && supply > 0 ? demand / supply : 1;
    return new Map(loads.map((load) => [load.key, this.duty(load, recipe, share)]));
  }

  private duty(load: Site & { readonly demand: number }, recipe: Recipe, share: number): NodeDuty {
    const { terms } = this;
    const { medium, flowFactor, network } = terms;
    const { key, pressure, supply = 0, minSupply } = load;
    const demand = load.demand * flowFactor;
    const elevation = terms.elevation(key);
    const isHeld = pressure !== undefined;
    const maxSupply =
      load.maxSupply ?? ((isHeld && !network.grid) || this.supplies === 'capped' ? load.supply : undefined);
    const net = (flow: number): number => flow * flowFactor - demand;
    const fixed = net(share * supply);
    const balance: NetworkNodeAttributes =
      (minSupply ?? maxSupply) !== undefined
        ? {
            minBalance: net(recipe.isRest ? 0 : (minSupply ?? 0)),
            maxBalance: maxSupply === undefined ? undefined : net(maxSupply),
          }
        : isHeld
          ? network.grid
            ? { minBalance: fixed, maxBalance: fixed }
            : {}
          : { balance: fixed };
    const isPlain = !this.outlets.has(key);
    const stated = load.minPressure ?? (isPlain ? terms.minPressure : undefined);
    const lowered = demand === 0 ? this.floors.get(key) : undefined;
    const least =
      recipe.isRest || lowered !== undefined ? undefined : isPlain ? (recipe.minPressure ?? stated) : stated;
    const greatest = recipe.isRest ? undefined : (load.maxPressure ?? (isPlain ? terms.maxPressure : undefined));
    if (elevation === undefined) {
      if (!isHeld && demand === 0 && (load.minPressure ?? load.maxPressure) === undefined)
        return { demand, attributes: balance, hasLeast: false };
      throw new InputError('has no elevation, though other nodes have', { node: key });
    }
    if (isHeld)
      return {
        demand,
        attributes: { ...balance, fixedPotential: medium.potential(pressure, elevation) },
        hasLeast: false,
      };
    if (network.grid) return { demand, attributes: balance, hasLeast: false };
    if (least === undefined && demand > 0) {
      throw missing('minPressure', `${quote(load.name ?? key)} has a demand, but no least ${medium.figures.level}`);
    }
    if ((least ?? -Infinity) > (greatest ?? Infinity)) {
      throw new InputError(`its least ${medium.figures.level} is above its greatest`, { node: key });
    }
    const floor = medium.feelsHeight ? (lowered ?? 0) : Math.min(terms.lowest, greatest ?? Infinity);
    const minPotential =
      recipe.isRest && medium.feelsHeight
        ? undefined
        : medium.potential(least ?? (recipe.isRest ? 0 : floor), elevation);
    const maxPotential = greatest === undefined ? undefined : medium.potential(greatest, elevation);
    return { demand, attributes: { ...balance, minPotential, maxPotential }, hasLeast: least !== undefined };
  }
}
