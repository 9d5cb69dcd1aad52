// Random questions whose designs have one state each. Their limits are set around the state of some design.
import fc from 'fast-check';
import { enumerate, listDesigns, simulate } from './enumerate.js';
import { dice, drawEnds, exponents, scenariosOf, seeds, sometimes } from './questions.js';

const FLAGS = [
  ...['parallel', 'selfLoop', 'ideal', 'closed', 'offsets', 'minorLosses', 'darcy', 'groups', 'outages'],
  ...['capacities', 'signed', 'ratings', 'ceilings', 'metered', 'injections', 'wholeCosts', 'exact', 'strained'],
  'freeSizes',
];
const MOST_DESIGNS = 150;

function drawLaw(kind, { real, chance, pick }, conductance) {
  return {
    conductance,
    ...(kind.offsets && chance(0.3) && { potentialOffset: real(-4, 4) }),
    ...(kind.minorLosses && chance(0.5) && { quadraticLoss: real(0, 0.3) }),
    ...(kind.darcy &&
      kind.exponent === 2 && {
        conductance: conductance / 5,
        reynoldsPerFlow: pick([500, 1500, 3000, 1e5]) * real(0.7, 1.3),
        relativeRoughness: pick([0, 1e-3, 0.02]),
      }),
  };
}

/** An edge with a valve or pump that runs by itself. */
function drawElement({ real, pick }) {
  const element = pick([
    { checkValve: true },
    { pump: { curve: [[real(1, 4), real(1, 6)]] } },
    { regulator: { outletPotential: real(42, 52) } },
  ]);
  return { conductance: real(0.7, 4), ...element };
}

function drawEdges(kind, draw, nodeCount) {
  const { real, whole, chance, pick } = draw;
  const ends = drawEnds(draw, nodeCount, kind.shape === 'tree' ? 0 : whole(1, 4));
  if (kind.parallel) ends.push(pick(ends), pick(ends).toReversed());
  if (kind.selfLoop) ends.push(['n1', 'n1']);
  const edges = ends.map((pair) => [...pair, drawLaw(kind, draw, real(0.7, 4))]);
  const price = (cost) => (kind.wholeCosts ? Math.round(cost) : cost);
  for (let tries = 0, designs = 1; tries < 20; tries++) {
    const edge = pick(edges);
    const count = whole(kind.shape === 'layout' ? 1 : 2, kind.shape === 'layout' ? 2 : 4);
    const required = kind.elements || chance(kind.shape === 'layout' ? 0.1 : 0.9);
    const ways = count + (required ? 0 : 1);
    if (edge[2].sizes || designs * ways > MOST_DESIGNS) continue;
    designs *= ways;
    const twin = kind.groups && chance(0.5) && edges.find((other) => other !== edge && !other[2].sizes);
    for (const member of twin ? [edge, twin] : [edge]) {
      const length = real(1, 5);
      const sizes = Array.from({ length: count }, () => real(0.5, 5)).map((conductance) => ({
        ...drawLaw(kind, draw, conductance),
        cost: price(length * (conductance + real(0, 1.5))),
      }));
      if (kind.freeSizes) sizes.toSorted((one, other) => one.cost - other.cost)[0].cost = 0;
      member[2] = { sizes, required, ...(twin && { sizeGroup: `group ${tries}` }) };
    }
  }
  const someLaw = ([, , attributes]) => pick(attributes.sizes ?? [attributes]);
  if (kind.closed) someLaw(pick(edges)).conductance = 0;
  // One ideal edge to a node that is not held, since a loop of them would have many states.
  const free = edges.filter((edge) => edge[0] !== edge[1] && edge.includes(`n${nodeCount - 1}`));
  if (kind.ideal) Object.assign(someLaw(pick(free)), { conductance: Infinity, reynoldsPerFlow: 0 });
  // Beside pipes that join all nodes, so that none is cut off when it closes.
  if (kind.elements) edges.push([pick(['n0', 'n1']), `n${nodeCount - 1}`, drawElement(draw)]);
  return edges;
}

function drawNodes(kind, { real, chance }, nodeCount) {
  const nodes = Array.from({ length: nodeCount }, (_, node) => {
    if (node < Math.min(kind.held, nodeCount - 1)) return { fixedPotential: real(45, 55) };
    return { balance: chance(0.2) ? 0 : real(0.3, 3) * (kind.injections && chance(0.3) ? 1 : -1) };
  });
  if (kind.held === 0) {
    const rest = nodes.slice(1).reduce((sum, { balance }) => sum + balance, 0);
    nodes[0] = kind.metered ? { minBalance: -20 } : { balance: -rest };
  }
  return nodes.map((node, index) => ({ key: `n${index}`, ...node }));
}

/** Narrows some limits to the design's states, less a margin. */
function confine(asked, kind, { chance }, { sizes, states }, margin) {
  const lower = (owner, name, value) => (owner[name] = Math.min(owner[name] ?? Infinity, value + margin()));
  const raise = (owner, name, value) => (owner[name] = Math.max(owner[name] ?? -Infinity, value - margin()));
  states.forEach(({ potential, balance, floating }, index) => {
    for (const node of asked.scenarios[index].nodes) {
      const isHeld = 'fixedPotential' in node;
      if (kind.metered && (isHeld || 'minBalance' in node) && chance(0.5)) lower(node, 'maxBalance', balance[node.key]);
      if (kind.metered && isHeld && chance(0.3)) raise(node, 'minBalance', balance[node.key]);
      if (node.minBalance > node.maxBalance) node.minBalance = node.maxBalance;
      if (isHeld) continue;
      if (chance(0.6)) raise(node, 'minPotential', potential[node.key]);
      if ((kind.ceilings || floating.length > 0) && chance(0.5)) lower(node, 'maxPotential', potential[node.key]);
      if (node.minPotential > node.maxPotential) node.minPotential = node.maxPotential;
    }
  });
  asked.edges.forEach(([source, target, attributes], edge) => {
    const owner = (chance(0.5) && attributes.sizes?.[sizes[edge]]) || attributes;
    const flows = states.map(({ flow }) => flow[edge]);
    const highest = (key) => Math.max(...states.map(({ potential }) => potential[key]));
    if (kind.ratings && chance(0.3)) lower(owner, 'maxSourcePotential', highest(source));
    if (kind.ratings && chance(0.3)) lower(owner, 'maxTargetPotential', highest(target));
    if (kind.capacities && chance(0.4)) lower(owner, 'capacity', Math.max(...flows.map(Math.abs)));
    if (kind.signed && chance(0.3)) raise(owner, 'minFlow', Math.min(...flows));
    if (kind.signed && chance(0.3)) lower(owner, 'maxFlow', Math.max(...flows));
    if (owner.capacity < 0) owner.capacity = 0;
    if (owner.minFlow > Math.min(owner.maxFlow ?? Infinity, owner.capacity ?? Infinity)) delete owner.minFlow;
    if (owner.maxFlow < -owner.capacity) delete owner.maxFlow;
  });
}

function drawQuestion(kind) {
  const draw = dice(kind.seed);
  const { real, whole, chance, pick } = draw;
  const nodeCount = whole(3, 7);
  const edges = drawEdges(kind, draw, nodeCount);
  const scenarios = Array.from({ length: kind.scenarios }, (_, index) => ({
    name: `case ${index}`,
    nodes: drawNodes(kind, draw, nodeCount),
    outages: kind.outages && index > 0 && chance(0.6) ? [`e${whole(0, edges.length - 1)}`] : [],
  }));
  const nodes = Object.fromEntries(scenarios[0].nodes.map(({ key }) => [key, {}]));
  const asked = { exponent: kind.exponent, scenarios, nodes, edges };
  const designs = listDesigns(asked);
  const statesOf = ({ sizes }) => scenariosOf(asked).map((scenario) => simulate(asked, sizes, scenario));
  const isJoined = (design) => statesOf(design).every(({ floating }) => floating.length === (kind.held > 0 ? 0 : 1));
  const planted = [pick(designs), pick(designs), pick(designs)].find(isJoined) ?? designs.at(-1);
  const margin = () => (kind.strained ? real(-0.3, 1) : real(0, 1)) * pick([0.1, 1]);
  confine(asked, kind, draw, { ...planted, states: statesOf(planted) }, margin);
  const { best } = kind.exact ? enumerate(asked) : {};
  if (best) confine(asked, kind, draw, best, () => 0);
  return asked;
}

/** Each feature turns up in a third of the questions, unless `given` settles it. */
export function passiveQuestions(given = {}) {
  const kinds = fc.record({
    seed: seeds,
    exponent: exponents,
    shape: fc.constantFrom('tree', 'loop', 'layout'),
    held: fc.constantFrom(1, 1, 0, 2, 3),
    scenarios: fc.constantFrom(1, 1, 1, 2, 5),
    ...Object.fromEntries(FLAGS.map((flag) => [flag, sometimes])),
  });
  return fc.noBias(kinds).map((kind) => drawQuestion({ ...kind, ...given }));
}
