import { quote } from '@pbnd/graph';
import type { ReportPipe } from '../../answer/report.js';
import { warnOf } from '../../network/unused.js';
import { countOf, formatQuantity } from '../../units/format.js';
import { fromSi } from '../../units/units.js';
import { readActions, usesExisting } from '../actions.js';
import type { Choice } from '../choice.js';
import type { NetworkPlan } from '../network-plan.js';
import { SPLIT_STEPS } from '../split.js';
import type { NetworkFigures } from './figures.js';

const PUMPING_SETTINGS = ['tariff', 'pumpPrice', 'efficiency', 'hours', 'years', 'discountRate', 'liftStep'] as const;

function offers({ context }: NetworkPlan, test: (choice: Choice) => unknown): boolean {
  return [...context.slots.values()].some(({ choices }) => choices.some(test));
}

function physics({ context: { terms, laws, usesCatalogue }, study }: NetworkPlan): string[] {
  const { medium, network, flowFactor, lowest, pressureScale } = terms;
  if (network.grid)
    return ["DC load flow: a circuit's flow is the difference of its ends' angles over its reactance, without losses."];
  if (study.medium === 'water') {
    const isLevel = network.sites.every(({ elevation }) => elevation === undefined);
    return [
      ...laws.assumptions(),
      'Head is elevation plus pressure, which is gauge. Pressures are limited at the nodes, and nowhere fall below that of the air.',
      isLevel ? 'No elevations are given, so the ground is level.' : '',
    ];
  }
  const least = formatQuantity(fromSi(lowest, pressureScale), pressureScale.symbol);
  if (study.medium === 'dc') {
    const power = `A power counts as the current that it needs at ${least}, so the true voltages are a little higher.`;
    return [...medium.assumptions.slice(0, -1), flowFactor === 1 ? '' : power];
  }
  return ['Pipes are horizontal; height is ignored.', ...(usesCatalogue ? medium.assumptions.slice(1) : [])];
}

export function networkAssumptions(plan: NetworkPlan, hasBound: boolean): string[] {
  const { study, catalogue, context } = plan;
  const { terms, loadings, supplies, usesCatalogue, pumping } = context;
  const { peakFactor = 1, growth = 1, reuse, fireFlow, firePressure, outagePressure, outages } = study;
  const { medium, network } = terms;
  const isLimited = offers(plan, ({ mostFlow }) => mostFlow?.velocity ?? mostFlow?.loss);
  return [
    loadings.length > 1 ? `Steady state, in each of ${loadings.length} loadings.` : 'Steady state.',
    network.model?.dynamics || !hasBound
      ? ''
      : `The lower bound holds for every design, of the sizes and routes on offer, that meets the limits${loadings.length > 1 ? ' in all these loadings' : ''}.`,
    peakFactor === 1 ? '' : `The demands are multiplied by a peak factor of ${peakFactor}.`,
    growth === 1 ? '' : `The demands of every loading are multiplied by ${growth} for growth.`,
    loadings.some(({ name }) => name.startsWith('fire at')) || fireFlow
      ? `One fire burns at a time, on top of the first loading${firePressure ? `, while ${firePressure} will do everywhere` : ''}.`
      : '',
    outages
      ? `One ${medium.noun} is lost at a time in the first loading${outagePressure ? `, while ${outagePressure} will do everywhere` : ''}.`
      : '',
    supplies === 'capped'
      ? 'A supply is the most that its node can give, as the supplies do not add up to the demands.'
      : '',
    supplies === 'scaled' && (loadings.length > 1 || peakFactor * growth !== 1)
      ? 'The supplies rise and fall in proportion to the demand.'
      : '',
    ...physics(plan),
    isLimited
      ? `Limits on velocity and loss hold for every ${medium.noun}, in every loading${medium.exponent === 2 ? ', as if the gas were at the lowest pressure that is allowed' : ''}.`
      : '',
    offers(plan, ({ rating }) => rating)
      ? 'No pipe bears more than its rating at its ends, in any loading or at rest. Surges are not counted.'
      : '',
    offers(plan, ({ parts }) => parts.at(0)?.share)
      ? `A link of ${study.split} or more may be split between neighbouring sizes, in steps of 1/${SPLIT_STEPS} of its length. The bound holds for those steps.`
      : '',
    offers(plan, (choice) => choice.pumping) ? pumping.assumption : '',
    offers(plan, ({ law }) => law.modes)
      ? 'In each loading, stations and valves are run in whatever way meets the limits. Their energy is not priced.'
      : '',
    usesCatalogue && reuse && usesExisting(terms) ? `Keeping an existing ${medium.noun} costs: ${reuse}.` : '',
    usesCatalogue && catalogue.illustrative
      ? 'Prices come from the built-in catalogue and are illustrative, not quotations.'
      : '',
    ...(network.assumptions ?? []),
    ...(usesCatalogue ? (catalogue.assumptions ?? []) : []),
  ].filter((sentence) => sentence !== '');
}

function pumpWarnings(plan: NetworkPlan): string[] {
  const { study, context } = plan;
  const isPriced = context.pumping.capital + context.pumping.energy > 0;
  const free = [...context.slots.values()].filter(
    ({ corridor, choices }) => corridor.station?.kind === 'pump' && !choices.at(-1)?.pumping,
  );
  const cause = isPriced ? 'its flow depends on the design, or is none' : 'there is no tariff';
  const idle =
    offers(plan, (choice) => choice.pumping) || free.length > 0
      ? []
      : PUMPING_SETTINGS.filter((name) => study[name] !== undefined);
  return [
    ...warnOf(
      'pump',
      free.map(({ corridor }) => corridor.name ?? corridor.key),
      `any lift up to the greatest is free, as ${cause}`,
    ),
    ...warnOf('setting', idle, 'without effect, as no lift is to be chosen; name a source or pump in pumps'),
  ];
}

/** Doubts about the input, and about what the design does that no limit forbids. */
export function networkWarnings(plan: NetworkPlan, figures: NetworkFigures, pipes: readonly ReportPipe[]): string[] {
  const { study, catalogue, context } = plan;
  const { terms, usesCatalogue } = context;
  const { medium, network } = terms;
  const { intensity } = figures.scales;
  const unused = network.corridors.filter(
    ({ existing, actions, usualActions, law }) => existing && !(actions ?? usualActions ?? law),
  );
  const usual = fromSi(medium.usualIntensity, intensity);
  const speed = (pipe: ReportPipe): number => pipe[medium.figures.intensity] ?? 0;
  const fast =
    terms.maxVelocity === undefined
      ? pipes.filter((pipe) => speed(pipe) > usual).sort((a, b) => speed(b) - speed(a))
      : [];
  const actionsOf = readActions(terms, catalogue);
  const asksRelining = network.corridors.some(
    (corridor) => (study.build?.reline ?? corridor.actions) && actionsOf(corridor).has('reline'),
  );
  return [
    ...(network.warnings ?? []),
    ...(usesCatalogue
      ? (catalogue.warnings ?? [])
      : catalogue.illustrative
        ? []
        : ['the catalogue is not used, as every corridor has its own prices']),
    ...context.warnings,
    ...context.laws.warnings(),
    ...pumpWarnings(plan),
    ...(unused.length > 0 && study.reuse === undefined && !study.build && !usesExisting(terms)
      ? [
          `${countOf(unused.length, `existing ${medium.noun}`)} left unused; to use them, set reuse to "free", a share such as "20 %", or a price`,
        ]
      : []),
    ...(asksRelining && !offers(plan, ({ work }) => work === 'reline')
      ? ['nothing can be relined, as the catalogue has no relining price for those sizes']
      : []),
    ...(fast.length > 0
      ? [
          `the usual limit of ${formatQuantity(usual, intensity.symbol)} is passed in ${countOf(fast.length, medium.noun)}, at worst with ${formatQuantity(speed(fast[0]), intensity.symbol)} in corridor ${quote(fast[0].name ?? fast[0].corridor)}`,
        ]
      : []),
  ];
}
