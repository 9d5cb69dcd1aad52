import type { BuiltEdge, Design } from '@pbnd/graph';
import type { Site } from '../network/network.js';
import type { Plan } from '../plan/build-plan.js';
import { fromSi, type Scale } from '../units/units.js';
import { potentialsInOrder, sortAlongFlow } from './outcome.js';
import type { NodeFigure, DesignReport, ReportNode, ReportPipe } from './report.js';
import { routeFrom, Scales } from './scales.js';

/** Turns the solver's numbers into the user's units. */
export class PlanFigures {
  readonly lengthScale: Scale;
  /** Of velocity or current density. */
  readonly intensityScale: Scale;
  /** With the source at its inlet pressure, from the source down to the sink. */
  readonly potentials = new Map<string, number>();
  /** The flow that runs, as a share of the demand's in the instance. */
  readonly load: number;
  private readonly scales: Scales;
  private readonly plan: Plan;
  private readonly design: Design | undefined;
  private readonly sites: ReadonlyMap<string, Site>;
  /** If no node has an elevation, the ground is level. */
  private readonly defaultElevation: number | undefined;

  constructor(plan: Plan, design: Design | undefined) {
    const { network, context } = plan;
    const { source, sink, inletPotential } = context;
    this.plan = plan;
    this.design = design;
    this.scales = new Scales(context.medium, network, context.inlet.scale);
    this.lengthScale = this.scales.length;
    this.intensityScale = this.scales.intensity;
    this.sites = new Map(network.sites.map((site) => [site.key, site]));
    this.defaultElevation = network.sites.some(({ elevation }) => elevation !== undefined) ? undefined : 0;
    this.load = (design && context.medium.load?.(design.potentialDrop)) ?? 1;
    if (!design) return;
    for (const [key, potential] of potentialsInOrder(design, source.site.key, sink.site.key)) {
      this.potentials.set(key, inletPotential - this.load * (design.potentialDrop - potential));
    }
  }

  units(): DesignReport['units'] {
    const { medium, demand, inlet, offers } = this.plan.context;
    return {
      [medium.figures.size]: offers.sizeScale.symbol,
      length: this.lengthScale.symbol,
      flow: demand.scale.symbol,
      [medium.figures.intensity]: this.intensityScale.symbol,
      cost: this.plan.catalogue.priceUnit.money,
      ...(medium.feelsHeight && { elevation: this.scales.height.symbol, head: this.scales.height.symbol }),
      [medium.figures.level]: inlet.scale.symbol,
    };
  }

  elevation(key: string): number | undefined {
    return this.sites.get(key)?.elevation ?? this.defaultElevation;
  }

  /** The pressure or voltage at a node, in SI. */
  level(key: string): number {
    return this.plan.context.medium.level(this.potentials.get(key) ?? NaN, this.elevation(key) ?? 0);
  }

  state(potential: number, elevation: number | undefined): Partial<Record<NodeFigure, number>> {
    return this.scales.state(potential, elevation);
  }

  /** The source, the ends of the pipes, and the sink. */
  nodes(pipes: readonly ReportPipe[]): ReportNode[] {
    const { source, sink } = this.plan.context;
    const ends = new Map([source, sink].map((terminal) => [terminal.site.key, terminal]));
    const used = new Set(pipes.flatMap(({ from, to }) => [from, to]));
    return (this.design ? [...this.potentials.keys()].filter((key) => used.has(key)) : [...ends.keys()]).map((key) => {
      const [site, potential] = [this.sites.get(key), this.potentials.get(key)];
      const state = potential === undefined ? {} : this.state(potential, this.elevation(key));
      const { name = site?.name, standsFor } = ends.get(key) ?? {};
      return { key, name, position: site?.position, nearestTo: standsFor?.point, ...state };
    });
  }

  pipes(): ReportPipe[] {
    return sortAlongFlow(
      (this.design?.edges ?? []).flatMap((edge) => this.pipesOf(edge)),
      this.potentials,
    );
  }

  private pipesOf(edge: BuiltEdge): ReportPipe[] {
    const { medium, demand, offers, edges } = this.plan.context;
    const candidate = edges.get(edge.key);
    if (candidate === undefined) throw new Error(`the result is not of this plan: it builds the edge "${edge.key}"`);
    const { corridor, offer } = candidate;
    const [from, to] = edge.flow < 0 ? [corridor.to, corridor.from] : [corridor.from, corridor.to];
    const common = { corridor: corridor.key, name: corridor.name, from, to };
    const [length, route] = [
      fromSi(corridor.length, this.lengthScale),
      routeFrom(corridor, from, this.sites, this.plan.network.geographic),
    ];
    const pieces = offer.pieces(edge).toSorted((a, b) => b.kind.localeCompare(a.kind, 'en') || b.size - a.size);
    if (pieces.length === 0) {
      return [
        { ...common, kind: 'connection', length, flow: fromSi(Math.abs(edge.flow), demand.scale), cost: 0, route },
      ];
    }
    const together = pieces.reduce((sum, { conductance }) => sum + conductance, 0);
    return pieces.map(({ kind, label, size, roughness = medium.roughness, conductance, price }) => {
      const flow = (Math.abs(edge.flow) * conductance) / together;
      return {
        ...common,
        kind,
        size: label,
        [medium.figures.size]: Number(fromSi(size, offers.sizeScale).toPrecision(14)),
        length,
        flow: fromSi(flow, demand.scale),
        [medium.figures.intensity]: fromSi(
          medium.intensity(this.load * flow, size, this.level(to)),
          this.intensityScale,
        ),
        cost: price * corridor.length * (corridor.costFactor ?? 1),
        roughness,
        route,
      };
    });
  }
}
