// A program as it was written against the first release. It must compile and give `files/program.json` for good.
import * as solvers from '@pbnd/design-solvers';
import * as formats from '@pbnd/formats';
import * as core from '@pbnd/graph';
import * as instances from '@pbnd/instances';
import * as flows from '@pbnd/potential-flow';
import * as restricted from '@pbnd/restricted-sp-fptas';
import * as paths from '@pbnd/shortest-paths';
import * as trees from '@pbnd/sp-tree';
import type { AbstractGraph } from 'graphology-types';

type Findings = Record<string, unknown>;
type Read = (name: string) => formats.InputFile;

/** Two parallel edges, a third after them, a dear direct one and a dead end. */
function network(): AbstractGraph {
  const graph = core.createGraph('directed');
  graph.replaceAttributes({ source: 's', sink: 't', exponent: 2, potentialBound: 4 });
  const rows = [
    ['a', 's', 'v', 1, 9],
    ['b', 's', 'v', 4, 3],
    ['c', 'v', 't', 2, 2],
    ['d', 's', 't', 9, 1],
    ['e', 'v', 'x', 1, 1],
  ] as const;
  for (const [key, from, to, cost, resource] of rows) graph.mergeEdgeWithKey(key, from, to, { cost, resource });
  return graph;
}

function candidates(): AbstractGraph {
  const graph = network();
  graph.updateEachEdgeAttributes((_, { cost, resource }) => ({
    fixedCost: Number(cost),
    maxConductance: Number(resource) / 4,
  }));
  return graph;
}

function useGraph(): Findings {
  const flat = core.flatten(network());
  let refusal: unknown;
  try {
    core.withPlace({ file: 'f' }, () => core.requireNumber(-1, 'positive', { field: 'x' }));
  } catch (error) {
    if (error instanceof core.InputError) refusal = [error.name, error.place, error.message.endsWith(error.reason)];
  }
  return {
    refusal,
    made: new core.InputError('why', { line: 2 }).message,
    starts: [...core.buildAdjacency(flat, 'forward').start],
    blocks: [...(core.findBlockChain(flat, 0, core.requireNode(flat, 't', 'sink'))?.blockOfEdge ?? [])],
    weights: [...core.readEdgeWeights(flat, 'cost', { name: 'cost' })],
    fixedCosts: [...core.readDesignInstance(candidates(), { demand: 2 }).fixedCost],
    words: [core.closestName('sinc', ['sink', 'source']), core.quote('a'), core.createStopTest({ timeLimit: 0 })()],
  };
}

function usePaths(): Findings {
  const graph = network();
  const flat = core.flatten(graph);
  const search = new paths.Dijkstra(core.buildAdjacency(flat, 'forward'));
  search.run(0, core.readEdgeWeights(flat, 'resource', { name: 'resource' }));
  return {
    shortest: paths.shortestPath(graph, 's', 't', { weight: 'cost' }),
    reached: [...paths.shortestPathTree(graph, 's', { weight: 'cost' }).keys()].sort(),
    prepared: paths.prepare(graph, { weight: 'cost', direction: 'backward' }).tree('t').get('s'),
    distances: [...search.distance],
    restricted: restricted.restrictedShortestPath(graph, 's', 't', { limit: 5 }),
    query: restricted.prepare(graph, { cost: 'cost', resource: 'resource' }).query('s', 't', { limit: 0, epsilon: 0.1 })
      .status,
    front: restricted.paretoFront(graph, 's', 't'),
  };
}

function useTrees(): Findings {
  const graph = network();
  const { tree, unusedEdges } = trees.decompose(graph, 's', 't');
  const { forest, seriesParallel } = trees.decomposeTopology(core.flatten(graph), 0, 2);
  const fold = { edge: () => 1, series: (a: number, b: number) => a + b, parallel: Math.min };
  return {
    unusedEdges,
    seriesParallel,
    longest:
      tree &&
      trees.foldTree<number>(tree, {
        edge: () => 1,
        series: (parts) => parts.reduce((a, b) => a + b),
        parallel: (parts) => Math.max(...parts),
      }),
    shortest: trees.foldForest(forest, fold).at(-1),
    kinds: trees.PartKind,
    reduced: trees.reduceSeriesParallel(graph, 's', 't').size,
  };
}

function useFlows(): Findings {
  const graph = network();
  const options = { exponent: 2, conductance: 'resource' };
  const question = { ...options, balance: { t: -1 }, fixedPotential: { s: 10 } };
  const flat = core.flatten(graph);
  const weights = core.readEdgeWeights(flat, 'resource', { name: 'resource' });
  const laplacian = flows.prepareLaplacian(flat, 2);
  const potential = new Float64Array(4);
  laplacian.factor(weights);
  laplacian.solve(Float64Array.of(1, 0, -1, 0), potential);
  const pipe = { length: 1000, diameter: 0.3 };
  const state = { gas: flows.HYDROGEN, pressure: 50e5, temperature: 288 };
  return {
    resistance: [
      flows.effectiveResistance(graph, 's', 't', options),
      flows.effectiveConductance(graph, 's', 't', options),
    ],
    gradient: flows.resistanceGradient(graph, 's', 't', options).get('c'),
    flows: flows.solveFlow(graph, question).edges?.map(({ flow }) => flow),
    doubled: flows
      .prepareFlow(graph, question)
      .solve({ balance: { t: -2 } })
      .nodes?.map((node) => node.potential),
    unit: flows.prepareUnitFlow(flat, 0, 2, flows.HAZEN_WILLIAMS_EXPONENT).solve(weights).resistance,
    linear: potential[0],
    error: new flows.ConvergenceError({ iterations: 1, lawResidual: 1, conservationResidual: 0 }).name,
    laws: [
      flows.weymouthConductance({ ...pipe, roughness: 5e-5 }, state),
      flows.compressibilityFactor(state),
      flows.normalDensity(flows.NATURAL_GAS),
      flows.hazenWilliamsConductance({ ...pipe, roughness: 130 }),
      flows.manningConductance({ ...pipe, roughness: 0.011 }),
      flows.darcyWeisbachAttributes({ ...pipe, roughness: 1e-4 }).conductance,
      flows.minorLoss({ coefficient: 2, diameter: 0.3 }),
      flows.directCurrentConductance({ length: 1000, crossSection: 1e-3, resistivity: 1.7e-8 }),
    ],
  };
}

function useSolvers(): Findings {
  const graph = candidates();
  const result: solvers.DesignResult = solvers.solveDesign(graph, { epsilon: 0, method: 'auto', timeLimit: 60 });
  const range = { vary: 'demand', from: 0.5, to: 1.4, points: 3 } as const;
  const samples = solvers
    .frontierDuties(graph, range)
    .map((duty) => ({ ...duty, result: solvers.solveDesign(graph, { ...duty, epsilon: 0 }) }));
  return {
    design: result.edges && [result.status, result.cost, result.potentialDrop, result.edges, result.nodes],
    verdict: solvers.verifyDesign(graph, result).status,
    infeasible: solvers.solveDesign(graph, { demand: 9 }).status,
    traced: solvers.traceFrontier(graph, { ...range, epsilon: 0 }).points.map(({ cost }) => cost),
    assembled: solvers.assembleFrontier(graph, samples).points.map(({ cost }) => cost),
    method: solvers.METHOD_NAMES.includes('sp-exact'),
  };
}

function useInstances(): Findings {
  const steiner =
    'SECTION Graph\nNodes 3\nEdges 3\nE 1 2 4\nE 2 3 1\nE 1 3 6\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n';
  const reductions = [
    instances.reduceSteinerTree(formats.readSteinerProblem(steiner)),
    instances.reduceKnapsack(formats.readKnapsack('2 5\n10 4\n7 3\n')),
    instances.reducePartition([1, 2, 4]),
  ];
  const random = instances.randomInstance(instances.FAMILIES[0], {
    edges: 4,
    costs: instances.COST_MODELS[0],
    seed: 7,
  });
  return {
    answers: reductions.map((graph) => {
      const result = solvers.solveDesign(graph, { epsilon: 0 });
      return result.edges && instances.originalAnswer(graph, result);
    }),
    random: random.mapEdges((_, attributes) => attributes),
  };
}

function useFiles(read: Read): Findings {
  const text = (name: string): string => formats.decodeText(formats.unpackFile(read(name)).bytes);
  const water = formats.readEpanet(text('village.inp'));
  const json = formats.writeGraphJson(candidates());
  const gexf = '<gexf version="1.2"><graph><nodes><node id="a"/></nodes><edges></edges></graph></gexf>';
  const edges = (flow: formats.NetworkFlow): unknown =>
    flow.edges?.map(({ key, flow: amount }) => [key, Math.round(amount)]);
  const line = formats.readEdgeTable('from,to,conductance\na,b,2\n', { numberColumns: { conductance: 'positive' } });
  return {
    water: edges(formats.simulateWater(water)),
    rewritten: [formats.readEpanet(formats.writeEpanet(water)).pipes.length, formats.waterGraph(water).order],
    power: edges(formats.simulatePower(formats.readMatpower(text('grid5.m')))),
    gas: formats.simulateGas(formats.readGasLib(text('ring.net')), formats.readGasLibScenario(text('ring.scn'))).status,
    graph: edges(formats.simulateGraph(line, { exponent: 1, source: 'a', sink: 'b', demand: 3 })),
    orders: [
      formats.readGraphJson(json),
      formats.importGraph(JSON.parse(json)),
      formats.readGraphMl(text('heating.graphml')),
      formats.readGexf(gexf),
      formats.readInstanceFile(read('mixed.instance.json')),
      formats.readRouteNetwork({ name: 'arcs.txt', bytes: new TextEncoder().encode('2 1\n1 2 5 3\n') }).graph,
    ].map(({ order }) => order),
    infinite: formats.stringifyJson([Infinity]),
    model: formats.writeModel(candidates(), { format: 'mps', form: 'potential' }).includes('ENDATA'),
  };
}

function usePlanning(read: Read): Findings {
  const study: formats.Study = formats.checkStudy(
    formats.readStudy(formats.decodeText(read('water.study.json').bytes)),
  );
  const files = formats.studyFiles(study).map(read);
  const plan = formats.preparePlan(study, files);
  const built = formats.buildPlan(study, formats.readCorridors(study, files), formats.readCatalogue(study, files));
  const report: formats.DesignReport = formats.reportPlan(plan, solvers.solveDesign(built.graph, { epsilon: 0 }));
  const curve = { title: 'Cost', valueTitle: 'x', costTitle: 'y', points: [{ value: 1, cost: 2, lowerBound: 2 }] };
  const released: formats.ReportFormat[] = ['json', 'csv', 'geojson', 'svg', 'html', 'inp'];

  const old = 'from,to,length_km,diameter_mm\nA,B,100,1200\nA,C,300,400\nC,B,300,400';
  const question = { source: 'A', sink: 'B', demand: '13 GW', inlet: '80 bar', outlet: '30 bar', reuse: 'free' };
  const free = formats.preparePlan({ version: 1, medium: formats.MEDIUM_NAMES[0], corridors: 'c.csv', ...question }, [
    { name: 'c.csv', bytes: new TextEncoder().encode(old) },
  ]);
  return {
    cost: report.cost,
    pipes: report.pipes.map(({ from, to, size, flow }) => [from, to, size, flow]),
    pressures: report.nodes.map(({ pressure }) => pressure),
    written: released.map(
      (format) => formats.REPORT_FORMATS.includes(format) && formats.writeReport(report, format) !== '',
    ),
    axis: formats.planAxis(plan, 'demand').toInstance(1),
    curve: formats.writeCostCurveSvg(curve).startsWith('<svg'),
    plain: formats.reportDesign(candidates(), solvers.solveDesign(candidates(), { epsilon: 0 })).bill,
    reused: formats.reportPlan(free, solvers.solveDesign(free.graph)).pipes.map(({ size }) => size),
  };
}

/** What the program finds, with its numbers to six digits. */
export function runProgram(read: Read): unknown {
  const findings = {
    graph: useGraph(),
    paths: usePaths(),
    trees: useTrees(),
    flows: useFlows(),
    solvers: useSolvers(),
    instances: useInstances(),
    files: useFiles(read),
    planning: usePlanning(read),
  };
  return JSON.parse(formats.stringifyJson(findings), (_key, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(6)) : value,
  );
}
