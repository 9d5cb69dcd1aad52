import { InputError, type FlatGraph } from '@pbnd/graph';
import type { FlowResult, FlowWarning } from '../flow-types.js';
import { keyResult } from '../keyed-result.js';
import type { Network, Settings } from '../network/network.js';
import { Simulator } from '../network/simulator.js';
import { checkIdealConnections, findAnchors } from '../well-posed.js';
import { AT_LEAST, AT_MOST } from './element.js';
import { DEAD_END, describeElements, forestWithout, obstacleError } from './outcome.js';
import { addOutletEdges, openOutlets, type Outlet } from './outlets.js';
import { readElements, type EdgeElement } from './read-elements.js';
import { guessScale } from './scale.js';

/** Against the scale of the flows. */
const ROUNDING = 1e-17;
const RUNAWAY = 1e8;

/** Solves a network with pumps, valves or outlets: poses them for the simulator, and reads their statuses back. */
export class ActiveFlow {
  private readonly whole: FlatGraph;
  private readonly simulator: Simulator;
  private readonly elements: readonly EdgeElement[];
  private readonly levels: readonly number[];

  constructor(
    private readonly flat: FlatGraph,
    private readonly outlets: readonly Outlet[],
    { edges, base, settings }: { edges: readonly number[]; base: Network; settings: Settings },
  ) {
    this.whole = addOutletEdges(flat, outlets);
    this.simulator = new Simulator(this.whole, settings);
    this.levels = outlets.map(({ level }) => level);
    this.elements = readElements(flat, edges, guessScale(base, this.levels));
  }

  /** `shut` holds the edges that are closed beforehand, with the reason if it is one to warn of. */
  solve(given: Network, shut: ReadonlyMap<number, string | undefined> = new Map()): FlowResult {
    const { flat, whole, simulator } = this;
    const conductance = given.conductance.slice();
    for (const { edge, isShut } of this.elements) if (isShut || shut.has(edge)) conductance[edge] = 0;
    const running = this.elements.filter(({ edge }) => conductance[edge] !== 0);
    const scale = guessScale(given, this.levels, running);
    const [opened, outlets] = openOutlets({ ...given, conductance }, this.outlets, scale);
    const list = [...running, ...outlets];
    const network: Network = { ...opened, elements: list.length > 0 ? { list, scale } : undefined };
    const solveWithout = (elements: readonly EdgeElement[], reason?: string): FlowResult =>
      this.solve(given, new Map([...shut, ...elements.map(({ edge }) => [edge, reason] as const)]));

    const reduction = simulator.reduce(network);
    const anchored = findAnchors(whole, network, reduction.forest);
    const stranded = running.filter(({ edge }) => anchored[reduction.forest.rootOf[flat.tail[edge]]] === 0);
    if (stranded.length > 0) return solveWithout(stranded);
    this.requireLevel(network, running);
    checkIdealConnections(whole, network, reduction);
    const result = simulator.solve(network, reduction);
    const { obstacle, states, flow } = result;
    if (obstacle && obstacle.kind !== 'unsettled') throw obstacleError(whole, network, obstacle);
    const stalled = running.filter(({ edge, curve }) => Math.abs(flow[edge]) < (curve?.stallFlow ?? 0));
    if (stalled.length > 0) return solveWithout(stalled, DEAD_END);

    const closed = list.filter(
      ({ mostFlow }, index) => states?.[index] === AT_LEAST || (states?.[index] === AT_MOST && mostFlow === 0),
    );
    const { rootOf } =
      closed.length > 0
        ? forestWithout(
            whole,
            network,
            closed.map(({ edge }) => edge),
          )
        : reduction.forest;
    for (let edge = 0; edge < flow.length; edge++) if (Math.abs(flow[edge]) < ROUNDING * scale.flow) flow[edge] = 0;
    for (const { edge } of outlets) result.balance[whole.tail[edge]] -= flow[edge];
    const keyed = keyResult(flat, network, result, { rootOf, anchored });
    if (keyed.status !== 'converged') {
      // Ideal valves between two fixed potentials, or compressors that feed each other, drive a boundless flow.
      const culprits =
        obstacle?.elements.map((index) => list[index]) ??
        running.filter(({ edge }) => !(Math.abs(flow[edge]) < RUNAWAY * scale.flow));
      return culprits.length > 0 ? { ...keyed, unsettled: culprits.map(({ edge }) => whole.edgeKeys[edge]) } : keyed;
    }
    const edges = [...keyed.edges];
    const warnings: FlowWarning[] = [];
    for (const { edge } of this.elements) {
      const [key, reason] = [flat.edgeKeys[edge], shut.get(edge)];
      if (conductance[edge] === 0) edges[edge] = { key, flow: 0, status: 'closed' };
      if (reason !== undefined) warnings.push({ edge: key, reason });
    }
    return { ...keyed, edges, warnings: warnings.concat(describeElements({ flat, network, result }, running, edges)) };
  }

  /** Without a fixed potential only differences are known, and most set points need more. */
  private requireLevel({ fixedNodes }: Network, running: readonly EdgeElement[]): void {
    const element = running.find(({ setPoint }) => setPoint && setPoint.atTail + setPoint.atHead !== 0);
    if (fixedNodes.length > 0 || element === undefined) return;
    throw new InputError('has a set point, so some node needs a fixed potential', {
      edge: this.flat.edgeKeys[element.edge],
    });
  }
}
