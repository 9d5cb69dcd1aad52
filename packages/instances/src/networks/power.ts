import { shorten } from '../random/draw.js';
import { drawDemands, largest, simulate, type Draft, type Request } from './draft.js';
import { drawRegion } from './region.js';

const KILOMETRES = 60;
/** In MW. */
const LEAST_RATING = 100;
/** The MW that a kilometre of the lightest circuit carries for each radian. */
const SUSCEPTANCE = 40_000;
const MOST_CIRCUITS = 3;

/** A grid that has outgrown its lines. Each circuit's rating is such that three more on every corridor would do. */
export function gridExpansion(request: Request): Draft {
  const { edges, draw } = request;
  const region = drawRegion({ edges, loops: 0.35, supplies: 1 + Math.ceil(edges / 12) }, draw);
  const demands = drawDemands(region, 110, request);
  const lengths = region.links.map(({ length }) => shorten(KILOMETRES * length, 3));
  const circuits = lengths.map((length) => shorten(SUSCEPTANCE / length));
  const existing = lengths.map(() => (draw(0, 1) < 0.75 ? 1 : 0));
  const { flows } = simulate(region, demands, {
    exponent: 1,
    conductances: circuits.map((conductance, link) => (existing[link] + MOST_CIRCUITS) * conductance),
  });
  const generated = flows.map((row) => {
    const sent = region.points.map(() => 0);
    region.links.forEach(({ from, to }, link) => {
      sent[from] += row[link];
      sent[to] -= row[link];
    });
    return sent;
  });
  const ratings = largest(flows.map((row) => row.map(Math.abs))).map((flow, link) => {
    return LEAST_RATING * Math.max(1, Math.ceil((1.01 * flow) / (existing[link] + MOST_CIRCUITS) / LEAST_RATING));
  });
  return {
    attributes: {
      exponent: 1,
      description: 'Power: angles in radians, flows in MW, lengths in km, costs in millions.',
    },
    region,
    demands,
    nodes: largest(generated).map((most, node) =>
      node < region.supplies ? { minBalance: 0, maxBalance: 10 * Math.ceil(most / 9 + 1) } : {},
    ),
    edges: region.links.flatMap((link, index) => {
      const [length, conductance, capacity] = [lengths[index], circuits[index], ratings[index]];
      const sizes = Array.from({ length: MOST_CIRCUITS }, (_, less) => less + 1).map((count) => ({
        label: `${count} × ${capacity} MW`,
        conductance: shorten(count * conductance, 12),
        capacity: count * capacity,
        cost: shorten(count * length * (0.3 + capacity / 500)),
      }));
      const candidate = { key: `e${index}-new`, link, attributes: { length, sizes } };
      return existing[index]
        ? [{ key: `e${index}`, link, attributes: { length, conductance, capacity } }, candidate]
        : candidate;
    }),
  };
}
