import { quote } from '@pbnd/graph';
import type { InfeasibleNetwork, Shortfall } from '@pbnd/network-design';
import type { DesignReport, ReportLimit } from '../../answer/report.js';
import { countOf, formatQuantity, roundSafely } from '../../units/format.js';
import type { Help } from '../help/find-help.js';
import type { NetworkPlan } from '../network-plan.js';
import type { NetworkFigures } from './figures.js';
import { limitName, toLimit } from './limits.js';

const MOST_LISTED = 200;

function inUserTerms({ context }: NetworkPlan, figures: NetworkFigures, shortfall: Shortfall): ReportLimit {
  const { scenario: loading, node, edge, limit, amount } = shortfall;
  const { terms, loadings, slots } = context;
  if (node !== undefined && (limit === 'minPotential' || limit === 'maxPotential')) {
    const { attributes = {} } =
      loadings.find(({ name }) => name === loading)?.nodes.get(node) ?? loadings[0].nodes.get(node) ?? {};
    const potential = attributes[limit] ?? attributes.fixedPotential ?? NaN;
    const isLow = limit === 'minPotential';
    const [value, bound] = [potential + (isLow ? -amount : amount), potential].map((it) => figures.level(node, it));
    return toLimit(
      { limit: isLow ? 'minPressure' : 'maxPressure', loading, node, value, bound, unit: terms.pressureScale.symbol },
      figures,
    );
  }
  const slot = slots.get(edge ?? '');
  const corridor = slot?.corridor.key;
  if (limit === 'law') {
    const place = {
      limit: slot?.choices.some(({ rating }) => rating !== undefined) ? 'rating' : 'law',
      corridor,
    } as const;
    const margin = terms.medium.exponent === 2 ? -Math.sqrt(amount) * 1e5 : -amount;
    const unit = terms.pressureScale.symbol;
    return {
      ...place,
      ends: figures.endsOf(corridor),
      loading,
      margin: margin / terms.pressureScale.factor,
      unit,
      text:
        place.limit === 'law'
          ? limitName(place, figures).replace('law', 'balance of pressures')
          : limitName(place, figures),
    };
  }
  const { mostFlow: { velocity = Infinity, loss = Infinity } = {} } = slot?.choices.at(-1) ?? {};
  const onEdge = velocity < loss ? 'velocity' : loss < Infinity ? 'loss' : 'flow';
  const place = {
    limit: limit === 'supply' ? 'demand' : limit === 'surplus' ? 'supply' : onEdge,
    node,
    corridor,
  } as const;
  const [size, unit] = [figures.flow(amount), terms.flowScale.symbol];
  const fault = limit === 'supply' ? 'is lacking' : limit === 'surplus' ? 'cannot leave' : 'too much';
  return {
    ...place,
    ends: figures.endsOf(corridor),
    loading,
    margin: -size,
    unit,
    text: `${limitName(place, figures)}: ${formatQuantity(size, unit)} ${fault}`,
  };
}

/** What may help, though no design shows it. */
function hintsFor({ context, study }: NetworkPlan, shortfalls: readonly ReportLimit[]): string[] {
  const { medium, network } = context.terms;
  const { level } = medium.figures;
  const worst = (...kinds: ReportLimit['limit'][]): ReportLimit | undefined =>
    shortfalls.find(({ limit }) => kinds.includes(limit));
  const [low, high, tight] = [
    worst('minPressure'),
    worst('maxPressure', 'rating'),
    worst('velocity', 'loss', 'flow', 'demand'),
  ];
  const by = ({ margin, unit }: ReportLimit): string => formatQuantity(roundSafely(-margin, Math.ceil, 3), unit);
  const [booster, regulator] =
    study.medium === 'dc'
      ? ['', '']
      : [`, or add a ${medium.feelsHeight ? 'booster' : 'compressor'}`, ', or add a regulator'];
  return [
    low && `Raise the supply's ${level}${medium.feelsHeight ? ` by about ${by(low)}` : ''}${booster}.`,
    high && `Lower the supply's ${level}${regulator}.`,
    (low ?? tight) && (network.grid ? 'Allow more circuits or corridors.' : 'Offer larger sizes or more routes.'),
  ].filter((sentence) => sentence !== undefined);
}

/** Where and by how much the closest design fails, and what would help. */
export function explainShortfalls(
  plan: NetworkPlan,
  figures: NetworkFigures,
  result: InfeasibleNetwork,
  help: Help = { shortfalls: [], remedies: [] },
): Pick<DesignReport, 'reason' | 'shortfalls' | 'remedies'> {
  const seen = new Set<string>();
  const distinct = result.shortfalls.filter(({ limit, node, edge }) => {
    const key = `${limit} ${node ?? edge}`;
    return !seen.has(key) && seen.add(key);
  });
  // The solver's closest design may shed demand, which hides the limit that is to blame.
  const all = help.shortfalls.length > 0 ? help.shortfalls : distinct.map((it) => inUserTerms(plan, figures, it));
  const shortfalls = all.slice(0, MOST_LISTED);
  const remedies = [...help.remedies, ...hintsFor(plan, shortfalls)];
  const worst = shortfalls.at(0);
  if (worst === undefined) return { reason: result.reason, shortfalls, remedies };
  const when = plan.context.loadings.length > 1 ? `, in the loading ${quote(worst.loading)},` : '';
  const more = all.length > 1 ? ` It misses ${countOf(all.length - 1, 'other limit')} too.` : '';
  const reason = `No design meets every limit. The closest fails${when} on the ${worst.text}.${more}`;
  return { reason, shortfalls, remedies };
}
