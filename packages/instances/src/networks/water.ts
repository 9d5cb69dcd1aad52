import { HAZEN_WILLIAMS_EXPONENT as exponent, hazenWilliamsConductance } from '@pbnd/potential-flow';
import { shorten } from '../random/draw.js';
import {
  diameterAt,
  drawDemands,
  largest,
  simulate,
  sizesAround,
  stepFor,
  type Draft,
  type Offer,
  type Request,
} from './draft.js';
import { drawRegion, forestFlows, type RegionShape } from './region.js';

const DIAMETERS = [63, 80, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 700, 800, 1000];
const PRESSURE = 20;
/** The reference design loses about this many metres from a reservoir to the furthest node. */
const HEAD_LOSS = 25;

function pipe(length: number): (step: number) => Offer {
  return (step) => {
    const diameter = diameterAt(step, DIAMETERS);
    const conductance = 1000 * hazenWilliamsConductance({ length, diameter: diameter / 1000, roughness: 130 });
    return {
      label: `DN ${diameter}`,
      conductance: shorten(conductance, 5),
      cost: Math.round(length * (25 + 0.04 * diameter ** 1.45)),
    };
  };
}

/** Every pipe is to be sized, in rolling country. The reservoirs stand just high enough for the reference design. */
function waterScheme(shape: RegionShape, spacing: number, demand: number, request: Request): Draft {
  const { draw } = request;
  const region = drawRegion(shape, draw);
  const demands = drawDemands(region, demand, request);
  const lengths = region.links.map(({ length }) => Math.round(spacing * length));
  const reach = 1.5 * spacing * Math.sqrt(region.points.length / region.supplies);
  const steps = largest(demands.map((row) => forestFlows(region, row))).map((flow, link) =>
    stepFor(flow / ((HEAD_LOSS * lengths[link]) / reach) ** (1 / exponent), pipe(lengths[link])),
  );
  const conductances = steps.map((step, link) => pipe(lengths[link])(step).conductance);
  const { losses } = simulate(region, demands, { exponent, conductances });
  const [east, north] = [draw(0, 6), draw(0, 6)];
  const needs = region.points.map(({ x, y }) =>
    shorten(100 + 6 * Math.sin(east + x / 2) + 6 * Math.sin(north + y / 3) + draw(0, 3) + PRESSURE),
  );
  const level = Math.ceil(needs.reduce((most, need, node) => Math.max(most, need + losses[node]), 0) + 0.1);
  return {
    attributes: { exponent, description: `Water: heads in m, flows in L/s, lengths in m; ${PRESSURE} m of pressure.` },
    region,
    demands,
    nodes: needs.map((minPotential, node) => (node < region.supplies ? { fixedPotential: level } : { minPotential })),
    edges: region.links.map((link, index) => ({
      key: `e${index}`,
      link,
      attributes: { length: lengths[index], required: true, sizes: sizesAround(steps[index], 7, pipe(lengths[index])) },
    })),
  };
}

export function branchedScheme(request: Request): Draft {
  return waterScheme({ edges: request.edges, loops: 0, supplies: 1 }, 900, 2, request);
}

export function loopedTown(request: Request): Draft {
  const { edges } = request;
  return waterScheme({ edges, loops: 0.25, supplies: Math.ceil(Math.sqrt(edges) / 6) }, 350, 6, request);
}
