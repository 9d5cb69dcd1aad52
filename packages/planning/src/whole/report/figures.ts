import { routeFrom, Scales } from '../../answer/scales.js';
import type { DesignReport, LoadingState, NodeFigure, ReportNode, ReportPipe } from '../../answer/report.js';
import { cutRoute } from '../../network/geometry.js';
import type { Corridor } from '../../network/network.js';
import { fromSi } from '../../units/units.js';
import type { Built, Running } from '../built.js';
import type { Part } from '../choice.js';
import { isSupply } from '../loadings.js';
import type { NetworkPlan } from '../network-plan.js';
import type { Terms } from '../terms.js';

/** One row of the report's pipes. `sign` is −1 if it points against its corridor. */
export interface Row {
  readonly built: Built;
  readonly part: Part | undefined;
  readonly sign: number;
  /** Where along the flow it begins, as a share of the length. */
  readonly start: number;
}

/** The wider part of a split link comes first along the flow. */
export function rowsOf(built: readonly Built[], first: Running): Row[] {
  return built.flatMap((edge): Row[] => {
    const { parts, element } = edge.choice;
    const sign = (first.flows.get(edge.key) ?? 0) < 0 && !element ? -1 : 1;
    if (parts.length === 0) return [{ built: edge, part: undefined, sign, start: 0 }];
    return parts.map((part, at) => ({ built: edge, part, sign, start: at > 0 ? (parts[0].share ?? 0) : 0 }));
  });
}

/** Turns a whole network's numbers into the user's units. */
export class NetworkFigures {
  readonly terms: Terms;
  readonly scales: Scales;
  readonly levelFigure: NodeFigure;
  readonly exponent: number;
  readonly corridors: ReadonlyMap<string, Corridor>;
  private readonly plan: NetworkPlan;

  constructor(plan: NetworkPlan) {
    const { terms } = plan.context;
    this.plan = plan;
    this.terms = terms;
    this.exponent = plan.context.laws.exponent;
    this.corridors = new Map(terms.network.corridors.map((corridor) => [corridor.key, corridor]));
    this.scales = new Scales(terms.medium, terms.network, terms.pressureScale);
    this.levelFigure = terms.network.grid ? 'potential' : terms.medium.figures.level;
  }

  units(): DesignReport['units'] {
    const { medium, network, flowScale, pressureScale } = this.terms;
    const { length, intensity, height } = this.scales;
    const hasLengths = network.corridors.some((corridor) => corridor.length > 0);
    return {
      ...(!network.grid && { [medium.figures.size]: this.plan.context.sizeScale.symbol }),
      ...(hasLengths && { length: length.symbol }),
      flow: flowScale.symbol,
      ...(!network.grid && { [medium.figures.intensity]: intensity.symbol }),
      cost: this.plan.money,
      ...(medium.feelsHeight && { elevation: height.symbol, head: height.symbol }),
      [this.levelFigure]: pressureScale.symbol,
    };
  }

  name(key: string): string {
    return this.terms.sites.get(key)?.name ?? key;
  }

  endsOf(corridor: string | undefined): [string, string] | undefined {
    const way = this.corridors.get(corridor ?? '');
    return way && [way.from, way.to];
  }

  flow(flow: number): number {
    return fromSi(flow, this.terms.flowScale) + 0;
  }

  /** The pressure, voltage or angle at a node that has this potential, in the report's unit. */
  level(key: string, potential: number): number {
    const { medium, pressureScale } = this.terms;
    return fromSi(medium.level(potential, this.terms.elevation(key) ?? NaN), pressureScale);
  }

  state(potential: number, elevation: number | undefined): Partial<Record<NodeFigure, number>> {
    if (this.terms.network.grid) return { potential: fromSi(potential, this.terms.pressureScale) };
    return this.scales.state(potential, elevation);
  }

  node(key: string): ReportNode {
    const { sites, network } = this.terms;
    const site = sites.get(key) ?? { key };
    const takes = this.plan.context.loadings[0].nodes.get(key)?.demand ?? 0;
    const role = isSupply(site, network.grid) ? 'supply' : takes > 0 ? 'demand' : 'junction';
    return { key, name: site.name, position: site.position, role };
  }

  nodeState(key: string, running: Running): LoadingState['nodes'][number] {
    const [state, duty] = [running.nodes.get(key), running.duty(key)];
    const { minPotential, maxPotential, fixedPotential } = duty?.attributes ?? {};
    const demand = Math.max(0, duty?.demand ?? 0);
    const given = state ? state.balance + demand : 0;
    return {
      ...(state && this.state(state.potential, this.terms.elevation(key))),
      ...(demand > 0 && { demand: this.flow(demand) }),
      ...(state && duty?.attributes.balance !== -demand && { supply: this.flow(given) }),
      ...(fixedPotential !== undefined && { held: true }),
      ...(duty?.hasLeast && minPotential !== undefined && { least: this.level(key, minPotential) }),
      ...(maxPotential !== undefined && { greatest: this.level(key, maxPotential) }),
    };
  }

  pipe({ built, part, sign, start }: Row): Omit<ReportPipe, 'flow'> {
    const { terms, scales, plan } = this;
    const { corridor } = built.slot;
    const { work, element, pumping } = built.choice;
    const [from, to] = sign < 0 ? [corridor.to, corridor.from] : [corridor.from, corridor.to];
    const route = routeFrom(corridor, from, terms.sites, terms.network.geographic);
    const { label, size, material, wall, share, cost = 0 } = part ?? {};
    const length = fromSi(corridor.length * (share ?? 1), scales.length);
    const common = { corridor: corridor.key, name: corridor.name, from, to, length, cost, route };
    if (part === undefined) return { ...common, kind: 'connection' };
    return {
      ...common,
      kind: work === 'keep' || work === 'reline' ? 'reused' : 'new',
      ...{ work, element, size: label, material },
      ...(size !== undefined && {
        [terms.medium.figures.size]: Number(fromSi(size, plan.context.sizeScale).toPrecision(14)),
      }),
      roughness: wall && plan.context.laws.roughness(wall),
      ...(share !== undefined && {
        stretch: [start, start + share],
        route: route && cutRoute(route, start, start + share),
      }),
      ...(pumping && {
        lift: fromSi(pumping.lift, scales.height),
        power: pumping.power / 1000,
        energyCost: pumping.energyCost,
      }),
    };
  }

  pipeState({ built, part, sign }: Row, running: Running): LoadingState['pipes'][number] {
    const { medium } = this.terms;
    const { corridor } = built.slot;
    const whole = sign * (running.flows.get(built.key) ?? 0);
    const flow = part === undefined || part.share ? whole : whole / built.choice.parts.length;
    const capacity = Math.min(built.choice.law.capacity ?? Infinity, corridor.limits?.capacity ?? Infinity);
    const lowest = Math.min(
      ...[corridor.from, corridor.to].map((key) => running.nodes.get(key)?.potential ?? Infinity),
    );
    const intensity = part?.size && medium.intensity(Math.abs(flow), part.size, medium.level(lowest, 0));
    return {
      flow: this.flow(flow),
      ...(!running.flows.has(built.key) && { outOfService: true }),
      ...(intensity !== undefined && { [medium.figures.intensity]: fromSi(intensity || 0, this.scales.intensity) }),
      ...(capacity > 0 && capacity < Infinity && { utilisation: Math.abs(whole) / capacity }),
    };
  }
}
