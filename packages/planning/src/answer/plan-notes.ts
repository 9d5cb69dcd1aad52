import { quote } from '@pbnd/graph';
import { describePosition, distanceBetween } from '../network/geometry.js';
import type { ExistingPipe } from '../network/network.js';
import type { Plan, PlanContext } from '../plan/build-plan.js';
import type { Terminal } from '../plan/terminals.js';
import { countOf, formatNumber, formatQuantity } from '../units/format.js';
import { fromSi } from '../units/units.js';
import type { PlanFigures } from './plan-figures.js';
import type { ReportNode, ReportPipe } from './report.js';

/** A terminal's node is far off if it is further from its point than this share of the whole way. */
const FAR_OFF = 0.1;
/** In Pa: 100 barg, with a little to spare. */
const DENSE_GAS = 102e5;

function describeStandIn({ site, name, standsFor }: Terminal, { network }: Plan, figures: PlanFigures): string {
  if (!standsFor || standsFor.distance === 0) return '';
  const { point, distance } = standsFor;
  const { lengthScale } = figures;
  const away = network.geographic ? fromSi(distance, lengthScale) : distance;
  const label = name === site.key || name === site.name ? '' : `${name}, `;
  const gap = formatQuantity(Number(away.toPrecision(2)), network.geographic ? lengthScale.symbol : '');
  return `node ${site.name ?? site.key}, ${gap} from ${label}${describePosition(point, network.geographic)}`;
}

/** As in "water cannot be lifted …". Names the lowest, as the nearest to being passed. */
export function describeBarriers({ barriers, inletPotential }: PlanContext): string {
  const { where, elevation } = [...barriers.values()].reduce((a, b) => (b.elevation < a.elevation ? b : a));
  return `to ${formatQuantity(elevation, 'm')} ${where} by the source's head of ${formatQuantity(inletPotential, 'm')}`;
}

/** Walls and fittings that the Hazen-Williams law does not describe. */
function hasOtherLaws({ network, catalogue, context }: Plan): boolean {
  const reused = context.offers.reuse ? network.corridors.map(({ existing }) => existing) : [];
  return [...reused, ...catalogue.sizes].some(
    (pipe?: ExistingPipe) => pipe?.minorLoss ?? pipe?.roughnessHeight ?? pipe?.manning,
  );
}

export function planAssumptions(plan: Plan, figures: PlanFigures): string[] {
  const { medium, offers, source, sink } = plan.context;
  const { noun } = medium;
  const { priceLine, reuse, parallel } = offers;
  const standIns = [source, sink].map((terminal, end) => {
    const place = describeStandIn(terminal, plan, figures);
    return place && `The ${end ? 'sink' : 'source'} is ${place}; the link between them is not planned.`;
  });
  const level = medium.feelsHeight && plan.network.sites.every(({ elevation }) => elevation === undefined);
  return [
    'Steady state, with one source and one sink and nothing taken off on the way.',
    ...medium.assumptions,
    level ? 'No elevations are given, so the ground is level.' : '',
    parallel === 0 ? `No new ${noun}s are laid.` : `A corridor takes at most ${countOf(parallel, `new ${noun}`)}.`,
    reuse ? `Existing ${noun}s may be reused ${reuse.terms}.` : '',
    priceLine
      ? `Sizes are continuous. Prices follow a straight line in capacity, within ${formatNumber(100 * priceLine.misfit, 0)} % of the catalogue's.`
      : '',
    plan.catalogue.illustrative ? 'Prices come from the built-in catalogue and are illustrative, not quotations.' : '',
    ...standIns,
    hasOtherLaws(plan)
      ? 'Minor losses and other laws of friction count as the Hazen-Williams C that loses as much at the whole demand.'
      : '',
    ...(plan.network.assumptions ?? []),
    ...(plan.catalogue.assumptions ?? []),
  ].filter((sentence) => sentence !== '');
}

function inputWarnings(plan: Plan, figures: PlanFigures): string[] {
  const { medium, offers, source, sink, barriers } = plan.context;
  const { corridors, geographic, warnings = [] } = plan.network;
  const [from, to] = [source.site.position, sink.site.position];
  const span = from && to ? distanceBetween(from, to, geographic) : Infinity;
  const ends = [source, sink].flatMap((terminal, end) => {
    const { distance = 0, skipsIsland = false } = terminal.standsFor ?? {};
    if (!skipsIsland && distance <= FAR_OFF * span) return [];
    const cause = skipsIsland ? 'nearer nodes are cut off from the other end' : 'no node is nearer';
    return `the ${end ? 'sink' : 'source'} is ${describeStandIn(terminal, plan, figures)}: ${cause}`;
  });
  const existing = corridors.filter((corridor) => corridor.existing).length;
  const reuse =
    existing > 0 && plan.study.reuse === undefined
      ? [
          `${countOf(existing, `existing ${medium.noun}`)} left unused; to use them, set reuse to "free", a share such as "20 %", or a price`,
        ]
      : existing === 0 && offers.reuse
        ? [
            `reuse has no effect, as no corridor has an existing ${medium.noun}; name its column with --column existing=NAME`,
          ]
        : [];
  const dense = plan.study.medium === 'natural-gas' && plan.context.inlet.si > DENSE_GAS;
  return [
    ...warnings,
    ...(plan.catalogue.warnings ?? []),
    ...(barriers.size > 0
      ? [`left out: ${countOf(barriers.size, 'corridor')}, as water cannot be lifted ${describeBarriers(plan.context)}`]
      : []),
    ...ends,
    ...reuse,
    ...(dense ? ['the compressibility formula for natural gas is poor above 100 bar'] : []),
  ];
}

/** One sentence on all the items whose excess is positive, which names the worst. */
function exceeded<T>(
  items: readonly T[],
  excess: (item: T) => number,
  say: (worst: T, count: number) => string,
): string[] {
  const over = items.filter((item) => excess(item) > 0);
  return over.length === 0
    ? []
    : [
        say(
          over.reduce((a, b) => (excess(b) > excess(a) ? b : a)),
          over.length,
        ),
      ];
}

/** Doubts about the input, and the engineering limits that the design breaks because the model does not hold them. */
export function planWarnings(
  plan: Plan,
  figures: PlanFigures,
  pipes: readonly ReportPipe[],
  nodes: readonly ReportNode[],
): string[] {
  const { medium, inlet, offers } = plan.context;
  const { noun, figures: names } = medium;
  const [usualIntensity, intensityUnit] = [
    fromSi(medium.usualIntensity, figures.intensityScale),
    figures.intensityScale.symbol,
  ];
  const ratings = new Map(plan.network.corridors.map(({ key, existing }) => [key, existing?.rating]));
  const rating = (pipe: ReportPipe): number =>
    (pipe.kind === 'reused' ? ratings.get(pipe.corridor) : undefined) ?? Infinity;
  const highest = ({ from, to }: ReportPipe): number => Math.max(figures.level(from), figures.level(to));
  const level = (si: number): string => formatQuantity(fromSi(si, inlet.scale), inlet.scale.symbol);
  const where = ({ name, corridor }: ReportPipe): string => `in corridor ${quote(name ?? corridor)}`;
  const largest = fromSi(plan.catalogue.sizes.at(-1)?.size ?? Infinity, offers.sizeScale);
  return [
    ...inputWarnings(plan, figures),
    ...exceeded(
      pipes,
      (pipe) => highest(pipe) / rating(pipe) - 1 - 1e-9,
      (worst, count) =>
        `the pressure is above the rating of ${countOf(count, 'reused pipe')}, at worst ${level(highest(worst))} against ${level(rating(worst))} ${where(worst)}`,
    ),
    ...exceeded(
      pipes,
      (pipe) => (pipe[names.intensity] ?? 0) - usualIntensity,
      (worst, count) =>
        `the usual limit of ${formatQuantity(usualIntensity, intensityUnit)} is passed in ${countOf(count, noun)}, at worst with ${formatQuantity(worst[names.intensity] ?? 0, intensityUnit)} ${where(worst)}`,
    ),
    ...exceeded(
      pipes,
      (pipe) => (offers.priceLine && pipe.kind === 'new' ? (pipe[names.size] ?? 0) / largest - 1 - 1e-9 : 0),
      (worst, count) =>
        `prices are extrapolated for ${countOf(count, noun)} larger than any in the catalogue, up to ${worst.size ?? ''}; set maxSize to prevent that`,
    ),
    ...exceeded(
      nodes,
      ({ key, pressure }) => (medium.feelsHeight && pressure !== undefined ? -figures.level(key) - 1e-6 : 0),
      ({ key, name }, count) =>
        `the pressure is below that of the air at ${countOf(count, 'node')}, at worst ${level(figures.level(key))} at ${quote(name ?? key)}; the route needs a pump, a tunnel or wider pipes before there`,
    ),
  ];
}
