import { HYDROGEN, NATURAL_GAS, weymouthConductance, type Gas } from '@pbnd/potential-flow';
import { shorten } from '../random/draw.js';
import {
  diameterAt,
  drawDemands,
  largest,
  simulate,
  sizesAround,
  stepFor,
  type Demands,
  type Draft,
  type Offer,
  type Request,
} from './draft.js';
import { drawRegion, forestFlows, type Region } from './region.js';

const DIAMETERS = [150, 200, 250, 300, 400, 500, 600, 700, 800, 900, 1000, 1200];
/** In bar². */
const [HIGHEST, LOWEST] = [70 ** 2, 35 ** 2];
const KILOMETRES = 30;
const UNITS = 'squared pressures in bar², flows in kg/s, lengths in km, costs in millions';
const COMPRESSOR = [{ minFlow: 0, minRatio: 1, maxRatio: 1.5 ** 2 }];
const STATION_COST = 25;

function pipeline(gas: Gas, length: number): (step: number) => Offer {
  return (step) => {
    const diameter = diameterAt(step, DIAMETERS);
    const pipe = { length: 1000 * length, diameter: diameter / 1000, roughness: 2e-5 };
    const conductance = 1e5 * weymouthConductance(pipe, { gas, pressure: 55e5, temperature: 283 });
    const cost = shorten(length * (0.4 + 0.8 * pipe.diameter + 1.2 * pipe.diameter ** 2));
    return { label: `DN ${diameter}`, conductance: shorten(conductance, 5), cost };
  };
}

/** Sizes with which no route along the forest loses more than the limits allow, as each link keeps to its share. */
function sizeForest(region: Region, flows: readonly number[], pipes: readonly ((step: number) => Offer)[]): number[] {
  const { points, supplies, links } = region;
  const routes = points.map(() => 0);
  for (let node = supplies; node < points.length; node++) {
    routes[node] = routes[links[node - supplies].from] + links[node - supplies].length;
  }
  const slope = (0.99 * (HIGHEST - LOWEST)) / routes.reduce((most, route) => Math.max(most, route));
  return flows.map((flow, link) => stepFor(flow / Math.sqrt(slope * links[link].length), pipes[link]));
}

function peakFlows(region: Region, demands: Demands): number[] {
  return largest(demands.map((row) => forestFlows(region, row)));
}

function lengthsOf({ links }: Region): number[] {
  return links.map(({ length }) => shorten(KILOMETRES * length, 3));
}

/** Hydrogen from several ports to some of the places, along any corridors. The forest is a feasible design. */
export function openLayout(request: Request): Draft {
  const { edges, draw } = request;
  const region = drawRegion({ edges, loops: 0.4, supplies: 1 + Math.ceil(Math.sqrt(edges) / 8) }, draw);
  const demands = drawDemands(region, 1.5, request, 0.4);
  const lengths = lengthsOf(region);
  const pipes = lengths.map((length) => pipeline(HYDROGEN, length));
  const flows = peakFlows(region, demands);
  const steps = sizeForest(region, flows, pipes);
  const sent = region.points.map(() => 0);
  region.links.forEach(({ from }, link) => (sent[from] += flows[link]));
  const limits = { minPotential: LOWEST, maxPotential: HIGHEST };
  return {
    attributes: { exponent: 2, description: `Hydrogen: ${UNITS}.` },
    region,
    demands,
    nodes: sent.map((flow, node) =>
      node < region.supplies ? { ...limits, minBalance: 0, maxBalance: shorten(1.3 * flow + 2, 3) } : limits,
    ),
    edges: region.links.map((link, index) => ({
      key: `e${index}`,
      link,
      attributes: { length: lengths[index], sizes: sizesAround(steps[index], 5, pipes[index]) },
    })),
  };
}

/**
 * A meshed network that was laid for less demand. A second pipe may be laid beside each, and some links start at a site
 * for a compressor, which is otherwise a plain connection. The reference design lays pipes and needs no compressor.
 */
export function gasExpansion(request: Request): Draft {
  const { edges, draw } = request;
  const region = drawRegion({ edges, loops: 0.12, supplies: Math.ceil(Math.sqrt(edges) / 6) }, draw);
  const demands = drawDemands(region, 12, request, 0.7);
  const lengths = lengthsOf(region);
  const pipes = lengths.map((length) => pipeline(NATURAL_GAS, length));
  const flows = peakFlows(region, demands);
  const laidFor = flows.map((flow) => flow * draw(0.25, 0.6));
  const laid = sizeForest(region, laidFor, pipes);
  const added = sizeForest(
    region,
    flows.map((flow, link) => flow - laidFor[link]),
    pipes,
  );
  const conductances = pipes.map((pipe, link) => pipe(laid[link]).conductance + pipe(added[link]).conductance);
  const { losses } = simulate(region, demands, { exponent: 2, conductances });
  const nodes = losses.map((loss, node): Record<string, number> =>
    node < region.supplies
      ? { minPotential: LOWEST, maxPotential: HIGHEST, minBalance: 0 }
      : { minPotential: Math.min(LOWEST, Math.floor(HIGHEST - loss)), maxPotential: HIGHEST },
  );

  const points = [...region.points];
  const trunk = flows.reduce((most, flow) => Math.max(most, flow)) / 5;
  const links = region.links.flatMap((whole, index): Draft['edges'] => {
    const hasSite = whole.from >= region.supplies && flows[index] > trunk && draw(0, 1) < 0.4;
    const link = hasSite ? { ...whole, from: points.length } : whole;
    const { label, conductance } = pipes[index](laid[index]);
    const length = lengths[index];
    const pair = [
      { key: `e${index}`, link, attributes: { length, label, conductance } },
      { key: `e${index}-new`, link, attributes: { length, sizes: [added[index], added[index] + 1].map(pipes[index]) } },
    ];
    if (!hasSite) return pair;
    const [start, end] = [points[whole.from], points[whole.to]];
    points.push({ x: 0.9 * start.x + 0.1 * end.x, y: 0.9 * start.y + 0.1 * end.y });
    nodes.push(nodes[whole.from]);
    const through = { minGain: 0, maxGain: 0 };
    const sizes = [
      { label: 'no station', cost: 0, modes: [through] },
      { label: 'compressor', cost: shorten(STATION_COST + flows[index] / 10, 3), modes: [...COMPRESSOR, through] },
    ];
    return [
      { key: `e${index}-station`, link: { ...whole, to: link.from }, attributes: { required: true, sizes } },
      ...pair,
    ];
  });
  const attributes = { exponent: 2, description: `Natural gas: ${UNITS}.` };
  return { attributes, region: { ...region, points }, demands, nodes, edges: links };
}
