import { quote } from '@pbnd/graph';
import type { InfeasibleNetwork, Shortfall } from '@pbnd/network-design';
import type { DesignReport, ReportLimit } from '../../answer/report.js';
import { countOf, formatQuantity, roundSafely } from '../../units/format.js';
import { isGiven } from '../choice.js';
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
      text: `${limitName(place, figures)} cannot be kept`,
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

function remediesFor(
  { context, study }: NetworkPlan,
  figures: NetworkFigures,
  shortfalls: readonly ReportLimit[],
): string[] {
  const { medium, network } = context.terms;
  const { level } = medium.figures;
  const worst = (...kinds: ReportLimit['limit'][]): ReportLimit | undefined =>
    shortfalls.find(({ limit }) => kinds.includes(limit));
  const [low, high, fast, lacking, surplus] = [
    worst('minPressure'),
    worst('maxPressure', 'rating'),
    worst('velocity', 'loss', 'flow'),
    worst('demand'),
    worst('supply'),
  ];
  const by = ({ margin, unit }: ReportLimit): string => formatQuantity(roundSafely(-margin, Math.ceil), unit);
  const hasKept = [...context.slots.values()].some((slot) => isGiven(slot) && slot.choices[0].parts.length > 0);
  const wider = network.grid
    ? 'Allow more circuits or corridors.'
    : `Offer larger sizes or more routes${hasKept ? `, or let ${medium.noun}s be laid beside the existing ones` : `, or allow more ${medium.noun}s side by side`}.`;
  const booster = {
    water: ', or add a booster',
    dc: '',
    hydrogen: ', or add a compressor',
    'natural-gas': ', or add a compressor',
  };
  return [
    low &&
      (low.value ?? 0) > 0 &&
      `Accept ${formatQuantity(roundSafely(low.value ?? 0, Math.floor), low.unit)} at ${quote(figures.name(low.node ?? ''))}.`,
    low &&
      `Raise the supply's ${level}${study.medium === 'water' ? ` by about ${by(low)}` : ''}${booster[study.medium]}.`,
    high &&
      `Lower the supply's ${level}, add a regulator, or allow a higher ${high.limit === 'rating' ? 'rating' : level}.`,
    fast && fast.limit !== 'flow' && `Allow a greater ${fast.limit}.`,
    lacking && 'Add supply, or lower the demand.',
    surplus && 'Let the fixed supplies be lower.',
    (low ?? fast ?? lacking) && wider,
  ].filter((sentence) => typeof sentence === 'string');
}

/** Where and by how much the closest design fails, and what would help. */
export function explainShortfalls(
  plan: NetworkPlan,
  figures: NetworkFigures,
  result: InfeasibleNetwork,
): Pick<DesignReport, 'reason' | 'shortfalls' | 'remedies'> {
  const seen = new Set<string>();
  const distinct = result.shortfalls.filter(({ limit, node, edge }) => {
    const key = `${limit} ${node ?? edge}`;
    return !seen.has(key) && seen.add(key);
  });
  const shortfalls = distinct.slice(0, MOST_LISTED).map((shortfall) => inUserTerms(plan, figures, shortfall));
  const worst = shortfalls.at(0);
  if (worst === undefined) return { reason: result.reason, shortfalls, remedies: [] };
  const when = plan.context.loadings.length > 1 ? `, in the loading ${quote(worst.loading)},` : '';
  const more = distinct.length > 1 ? ` It misses ${countOf(distinct.length - 1, 'other limit')} too.` : '';
  const reason = `No design meets every limit. The closest fails${when} on the ${worst.text}.${more}`;
  return { reason, shortfalls, remedies: remediesFor(plan, figures, shortfalls) };
}
