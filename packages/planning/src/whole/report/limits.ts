import { quote } from '@pbnd/graph';
import type { ReportLimit } from '../../answer/report.js';
import type { Corridor } from '../../network/network.js';
import { formatQuantity } from '../../units/format.js';
import { fromSi } from '../../units/units.js';
import type { Built, Running } from '../built.js';
import type { NetworkFigures } from './figures.js';

/** A limit, with what is to spare as a share of it. */
export type Reading = Omit<ReportLimit, 'text' | 'margin'> & { value: number; bound: number; slack: number };

/** A limit with less than this share to spare is said to bind. Sizes come in steps, so few bind exactly. */
const BINDING = 0.05;
const MOST_LISTED = 50;

function corridorName({ key, name, from, to }: Corridor, figures: NetworkFigures): string {
  const isNumbered = !figures.terms.network.model && /^\d+$/u.test(key);
  return name ?? (isNumbered ? `${figures.name(from)} – ${figures.name(to)}` : key);
}

/** Calls `see` for every limit on a design in one loading. */
export function readLimits(
  figures: NetworkFigures,
  built: readonly Built[],
  running: Running,
  see: (reading: Reading) => void,
): void {
  const { terms, scales } = figures;
  const { name: loading } = running;
  const [pressureUnit, flowUnit] = [terms.pressureScale.symbol, terms.flowScale.symbol];
  function note(
    limit: Reading['limit'],
    place: { node?: string; corridor?: string },
    value: number,
    bound: number,
    unit: string,
  ): void {
    // A limit near 0 is measured against a metre of head, or the like.
    const size = Math.max(
      Math.abs(bound),
      unit === pressureUnit && terms.medium.feelsHeight ? 1 / terms.pressureScale.factor : 0,
    );
    const slack = (limit === 'minPressure' ? value - bound : bound - value) / size;
    if (Number.isFinite(slack)) see({ limit, loading, ...place, value, bound, unit, slack });
  }
  for (const [node, { potential, balance }] of running.nodes) {
    const { demand = 0, attributes = {} } = running.duty(node) ?? {};
    const { minPotential, maxPotential, minBalance, maxBalance } = attributes;
    const level = figures.level(node, potential);
    if (minPotential !== undefined)
      note('minPressure', { node }, level, figures.level(node, minPotential), pressureUnit);
    // On level ground, the nodes after a supply are all a little under its pressure, which tells nothing.
    const follows = !terms.medium.feelsHeight && balance <= 0 && potential < (maxPotential ?? 0) * (1 - 1e-6);
    if (maxPotential !== undefined && !follows)
      note('maxPressure', { node }, level, figures.level(node, maxPotential), pressureUnit);
    if (maxBalance === undefined || maxBalance === minBalance) continue;
    note('supply', { node }, figures.flow(balance + demand), figures.flow(maxBalance + demand), flowUnit);
  }
  for (const { key, slot, choice } of built) {
    const flow = running.flows.get(key);
    if (flow === undefined) continue;
    const { key: corridor, from, to, limits, maxVelocity = terms.maxVelocity, maxLoss = terms.maxLoss } = slot.corridor;
    const { mostFlow: { velocity, loss } = {}, rating, law } = choice;
    if (velocity && maxVelocity) {
      const bound = fromSi(maxVelocity, scales.intensity);
      note('velocity', { corridor }, (bound * Math.abs(flow)) / velocity, bound, scales.intensity.symbol);
    }
    const [start, end] = [from, to].map((node) => running.nodes.get(node)?.potential ?? NaN);
    if (loss && maxLoss) {
      const [span, name] = scales.height.symbol === 'ft' ? [304.8, '1000 ft'] : [1000, 'km'];
      const bound = (maxLoss * span) / terms.pressureScale.factor;
      const share = (Math.abs(flow) / loss) ** figures.exponent;
      note('loss', { corridor }, bound * share, bound, `${pressureUnit}/${name}`);
    }
    const capacity = Math.min((velocity ?? loss) ? Infinity : (law.capacity ?? Infinity), limits?.capacity ?? Infinity);
    note('flow', { corridor }, figures.flow(Math.abs(flow)), figures.flow(capacity), flowUnit);
    if (rating === undefined) continue;
    const highest = Math.max(figures.level(from, start), figures.level(to, end));
    note('rating', { corridor }, highest, fromSi(rating, terms.pressureScale), pressureUnit);
  }
}

/** Such as `least pressure at "Mill"`. */
export function limitName(
  { limit, node, corridor }: Pick<ReportLimit, 'limit' | 'node' | 'corridor'>,
  figures: NetworkFigures,
): string {
  const { level } = figures.terms.medium.figures;
  const names: Partial<Record<typeof limit, string>> = {
    minPressure: `least ${level}`,
    maxPressure: `greatest ${level}`,
  };
  const way = figures.corridors.get(corridor ?? '');
  const where =
    node === undefined ? `in ${quote(way ? corridorName(way, figures) : corridor)}` : `at ${quote(figures.name(node))}`;
  return `${names[limit] ?? limit} ${where}`;
}

export function toLimit(reading: Omit<Reading, 'slack'>, figures: NetworkFigures): ReportLimit {
  const { limit, loading, node, corridor, value, bound, unit } = reading;
  const text = `${limitName(reading, figures)}: ${formatQuantity(value, unit)} against ${formatQuantity(bound, unit)}`;
  return {
    limit,
    loading,
    node,
    corridor,
    ends: figures.endsOf(corridor),
    value,
    bound,
    margin: limit === 'minPressure' ? value - bound : bound - value,
    unit,
    text,
  };
}

/** Keeps each limit that binds in the loading where it is tightest, and the tightest least pressure in any case. */
export class BindingLimits {
  private readonly readings = new Map<string, Reading>();
  private critical: Reading | undefined;

  see(reading: Reading): void {
    const { limit, node, corridor, slack } = reading;
    if (limit === 'minPressure' && slack < (this.critical?.slack ?? Infinity)) this.critical = reading;
    if (slack > BINDING) return;
    const key = `${limit} ${node ?? corridor}`;
    if (slack < (this.readings.get(key)?.slack ?? Infinity) - 1e-9) this.readings.set(key, reading);
  }

  /** The design's `tightest` limit is listed however much it has to spare. */
  list(word: (reading: Reading) => ReportLimit, tightest?: Reading): ReportLimit[] {
    const listed = [...this.readings.values()].sort((a, b) => a.slack - b.slack).slice(0, MOST_LISTED);
    for (const reading of [tightest, this.critical]) {
      if (reading && !listed.some(({ limit }) => limit === reading.limit)) listed.push(reading);
    }
    return listed.map(word);
  }
}
