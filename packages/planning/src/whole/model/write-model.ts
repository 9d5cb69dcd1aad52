import { routeFrom } from '../../answer/scales.js';
import { cutRoute } from '../../network/geometry.js';
import type { Corridor, Position } from '../../network/network.js';
import type { Built, Running } from '../built.js';
import type { Part } from '../choice.js';
import type { NetworkContext } from '../network-plan.js';
import { baseModel, type BaseModel } from './base-model.js';

/** A design as an EPANET model, with the IDs that the plan's nodes and edges have there. */
export interface DesignedModel extends BaseModel {
  readonly linkIds: ReadonlyMap<string, string>;
}

/** EPANET has no link without loss. This one, in metres, loses next to nothing. */
const STUB = { length: 1e-3, velocity: 0.5 };
const [DIAMETER, ROUGHNESS, MINOR_LOSS, STATUS] = [4, 5, 6, 7];
/** In m: a station that changes the head by less is idle. */
const IDLE = 1e-6;

class ModelWriter {
  constructor(
    private readonly context: NetworkContext,
    private readonly base: BaseModel,
    private readonly running: Running,
  ) {}

  /** Writes what stands on an edge, into the file's own row if it `owns` that. Returns the link's ID. */
  write(edge: Built, owns: boolean): string {
    const { text } = this.base;
    const { corridor } = edge.slot;
    const { work, parts } = edge.choice;
    const section = owns ? this.sectionOf(corridor.key) : undefined;
    if (section) this.ends(corridor).forEach((id, end) => text.set(section, corridor.key, end + 1, id));
    if (section && work === 'keep' && !corridor.station) return corridor.key;
    if (parts.at(0)?.size === undefined) return this.writeDevice(edge, section);
    const id = section ? corridor.key : text.freshId(corridor.key);
    const [from, to] = this.ends(corridor);
    const route = routeFrom(corridor, corridor.from, this.context.terms.sites, false) ?? [];
    // The wider part of a split link lies upstream.
    const [first, second] = (this.running.flows.get(edge.key) ?? 0) < 0 ? parts.toReversed() : parts;
    const { share = 1 } = first;
    const end = parts.length > 1 ? this.addJoint(corridor, route, share) : to;
    const cells = [id, from, end, ...this.pipeCells(corridor, first)];
    const bends = cutRoute(route, 0, share).slice(1, -1);
    if (section) this.changePipe(id, cells);
    else this.addPipe(corridor, cells, bends);
    if (parts.length === 1) return id;
    const rest = text.freshId(`${corridor.key}_b`);
    this.addPipe(
      corridor,
      [rest, end, to, ...this.pipeCells(corridor, second)],
      section ? [] : cutRoute(route, share, 1).slice(1, -1),
    );
    if (section) text.set('VERTICES', id, 0, rest, bends.length);
    return id;
  }

  /** A link that is left out stays in the file, closed, so that all that refers to it still can. */
  close(id: string): void {
    const { text } = this.base;
    const section = this.sectionOf(id);
    const words = text.rows('PIPES', id).at(0) ?? [];
    text.set('STATUS', id, 1, 'Closed');
    if (words.length > ROUGHNESS) {
      if (words.length === MINOR_LOSS) text.set('PIPES', id, MINOR_LOSS, 0);
      text.set('PIPES', id, /^[a-z]/iu.test(words.at(MINOR_LOSS) ?? '') ? MINOR_LOSS : STATUS, 'Closed');
    } else if (section && text.rows('STATUS', id).length === 0) text.add('STATUS', [id, 'Closed']);
  }

  private sectionOf(id: string): string | undefined {
    return ['PIPES', 'PUMPS', 'VALVES'].find((name) => this.base.text.rows(name, id).length > 0);
  }

  private ends({ from, to }: Corridor): string[] {
    return [from, to].map((key) => this.base.nodeIds.get(key) ?? key);
  }

  private pipeCells({ length }: Pick<Corridor, 'length'>, { size = NaN, wall = {}, share = 1 }: Part): number[] {
    const { laws } = this.context;
    const { units } = this.base;
    const roughness = (laws.roughness(wall) ?? NaN) * (laws.headloss === 'darcy-weisbach' ? 1000 / units.length : 1);
    return [(share * length) / units.length, size / units.diameter, roughness, wall.minorLoss ?? 0];
  }

  private changePipe(id: string, cells: readonly (string | number)[]): void {
    const { text } = this.base;
    const hasLoss = /^[\d.]/u.test(text.rows('PIPES', id)[0].at(MINOR_LOSS) ?? '');
    for (const column of [2, 3, DIAMETER, ROUGHNESS, ...(hasLoss ? [MINOR_LOSS] : [])])
      text.set('PIPES', id, column, cells[column]);
    // Only a placeholder is both closed and sized.
    const status = text.rows('PIPES', id)[0].findIndex((word, at) => at > ROUGHNESS && /^closed/iu.test(word));
    if (status > 0) text.set('PIPES', id, status, 'Open');
    if (text.rows('STATUS', id).some(([, word = '']) => /^closed/iu.test(word))) text.set('STATUS', id, 1, 'Open');
  }

  private addPipe({ key, limits }: Corridor, cells: readonly (string | number)[], bends: readonly Position[]): void {
    const { text } = this.base;
    const hasValve = text.rows('PIPES', key).some((words) => /^CV/iu.test(words.at(-1) ?? '')) && limits?.checkValve;
    text.add('PIPES', [...cells, hasValve ? 'CV' : 'Open'], key);
    for (const point of bends) text.add('VERTICES', [cells[0], ...point]);
  }

  private addJoint({ key, from, to }: Corridor, route: readonly Position[], share: number): string {
    const { text, units } = this.base;
    const id = text.freshId(`${key}_joint`);
    const [start, end] = [from, to].map((node) => this.context.terms.elevation(node) ?? 0);
    text.add('JUNCTIONS', [id, (start + share * (end - start)) / units.length, 0]);
    for (const point of cutRoute(route, 0, share).slice(-1)) text.add('COORDINATES', [id, ...point]);
    return id;
  }

  /** A station as it runs in the first loading, or a plain connection. */
  private writeDevice({ key, slot: { corridor }, choice }: Built, section: string | undefined): string {
    const { text, units } = this.base;
    const { running, context } = this;
    const { terms, laws } = context;
    const flow = running.flows.get(key) ?? 0;
    const [start, end] = [corridor.from, corridor.to].map((node) => running.nodes.get(node)?.potential ?? NaN);
    const gain = choice.pumping?.lift ?? end - start;
    const isPump = choice.element === 'pump' && gain > IDLE && flow > 0;
    const id = isPump && section === 'PUMPS' ? corridor.key : text.freshId(corridor.key);
    const size = Math.max(0.1, Math.sqrt((4 * Math.abs(flow)) / (Math.PI * STUB.velocity)));
    const link = [id, ...this.ends(corridor)];
    if (section && id !== corridor.key) this.close(corridor.key);
    if (isPump) {
      const curve = text.freshId(`${id}_duty`);
      text.add('CURVES', [curve, flow / units.flow, gain / units.length]);
      if (section !== 'PUMPS') text.add('PUMPS', [...link, 'HEAD', curve]);
      for (let column = (text.rows('PUMPS', id).at(0)?.length ?? 0) - 1; column > 2; column--)
        text.set('PUMPS', id, column, null);
      ['HEAD', curve].forEach((word, at) => text.set('PUMPS', id, 3 + at, word));
    } else if (gain < -IDLE && flow > 0) {
      // EPANET allows no pressure-reducing valve next to a reservoir.
      const isFree = [corridor.from, corridor.to].every(
        (node) => running.duty(node)?.attributes.fixedPotential === undefined,
      );
      const head = isFree ? end - (terms.elevation(corridor.to) ?? 0) : -gain;
      text.add('VALVES', [
        ...link,
        size / units.diameter,
        isFree ? 'PRV' : 'PBV',
        head / (terms.network.model?.pressureHead ?? 1),
        0,
      ]);
    } else {
      const stub = { size: Number(size.toPrecision(2)), wall: laws.stubWall(), cost: 0 };
      text.add('PIPES', [...link, ...this.pipeCells(STUB, stub), Math.abs(gain) > IDLE ? 'Closed' : 'Open']);
    }
    return id;
  }
}

/** The user's own EPANET file with only the design changed, or else a new one. `running` is the first loading. */
export function designedModel(context: NetworkContext, built: readonly Built[], running: Running): DesignedModel {
  const base = baseModel(context, built, running);
  const writer = new ModelWriter(context, base, running);
  const written = new Set<string>();
  const linkIds = new Map<string, string>();
  for (const edge of built.filter(({ slot: { corridor } }) => corridor.from !== corridor.to)) {
    const { key } = edge.slot.corridor;
    linkIds.set(edge.key, writer.write(edge, !written.has(key)));
    written.add(key);
  }
  const standing = new Set(built.map(({ slot }) => slot.corridor.key));
  for (const id of ['PIPES', 'PUMPS', 'VALVES'].flatMap((name) => base.text.idsIn(name)))
    if (!standing.has(id)) writer.close(id);
  return { ...base, linkIds };
}
