import { InputError } from '@pbnd/graph';
import type { EdgeFlow } from '@pbnd/potential-flow';
import type { NetworkFlow, NetworkNodeState } from '../simulation/network-flow.js';
import { epanetUnits, type EpanetFlowUnit } from './units.js';

// The declarations of epanet-js do not resolve under NodeNext, so the part used here is declared again.
interface Workspace {
  loadModule(): Promise<void>;
  writeFile(name: string, text: string): void;
  readFile(name: string): string;
}

interface Project {
  /** The package's own prints each warning to the console. */
  _checkError(code: number): void;
  open(input: string, report: string, output: string): void;
  close(): void;
  openH(): void;
  initH(flags: number): void;
  runH(): number;
  nextH(): number;
  setReport(setting: string): void;
  getCount(kind: number): number;
  getFlowUnits(): number;
  getOption(option: number): number;
  setOption(option: number, value: number): void;
  getStatistic(kind: number): number;
  getTimeParameter(parameter: number): number;
  setTimeParameter(parameter: number, seconds: number): void;
  getNodeId(index: number): string;
  getNodeType(index: number): number;
  getNodeValue(index: number, property: number): number;
  getLinkId(index: number): string;
  getLinkType(index: number): number;
  getLinkNodes(index: number): { node1: number; node2: number };
  getLinkValue(index: number, property: number): number;
}

interface Toolkit {
  readonly Workspace: new () => Workspace;
  readonly Project: new (workspace: Workspace) => Project;
}

// The codes of EPANET's toolkit.
const COUNT = { nodes: 0, links: 2 };
const NODE = { elevation: 0, demand: 9, head: 10, pressure: 11 };
const LINK = { flow: 8, state: 16 };
const TIME = { duration: 0, step: 1 };
const STATISTIC = { iterations: 0, headError: 2 };
const OPTION = { accuracy: 1, pressureUnit: 25 };
const [JUNCTION, PIPE, UNBALANCED, FIRST_ERROR] = [0, 1, 1, 100];
const FLOW_UNITS: readonly EpanetFlowUnit[] = [
  'CFS',
  'GPM',
  'MGD',
  'IMGD',
  'AFD',
  'LPS',
  'LPM',
  'MLD',
  'CMH',
  'CMD',
  'CMS',
];
const PRESSURE_UNITS = ['psi', 'kPa', 'm', 'bar', 'ft'];
/** The engine also tells why a link is closed, and why a pump or valve that is open falls short. */
const STATUSES = ['closed', 'closed', 'closed', 'open', 'active', 'open', 'open', 'open'] as const;
const WARNINGS = [
  'the flows do not balance within its trials',
  'the statuses are unstable',
  'some demand is cut off from every source',
  'a pump cannot deliver enough flow or head',
  'a valve cannot deliver enough flow',
  'some pressure is negative',
];

/** A model in EPANET's own engine, stepped through time. It must be closed. */
export class Engine {
  private warning = 0;
  private readonly nodeKeys: string[];
  private readonly links: { key: string; isPipe: boolean; ends: number[] }[];

  /** Loads the engine, which nothing else in this package does. */
  static async open(text: string, accuracy?: number): Promise<Engine> {
    const toolkit = (await import('epanet-js')) as unknown as Toolkit;
    const workspace = new toolkit.Workspace();
    await workspace.loadModule();
    workspace.writeFile('model.inp', text.replaceAll('\0', '').replace(/\r\n?/g, '\n'));
    const project = new toolkit.Project(workspace);
    try {
      return new Engine(project, accuracy);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      project.close();
      const cause = /Error \d+:.*(?::\s*\n.*)?/.exec(workspace.readFile('model.rpt'))?.[0].replace(/\s+/g, ' ').trim();
      throw cause === undefined ? error : new InputError(`EPANET's engine refuses the model: ${cause}`);
    }
  }

  private constructor(
    private readonly project: Project,
    accuracy: number | undefined,
  ) {
    project._checkError = (code) => {
      if (code >= FIRST_ERROR) throw new InputError(`EPANET's engine stops with its error ${code}`);
      if (code > 0) this.warning = code;
    };
    project.open('model.inp', 'model.rpt', '');
    project.setReport('STATUS NO');
    if (accuracy !== undefined) project.setOption(OPTION.accuracy, accuracy);
    project.openH();
    project.initH(0);
    this.nodeKeys = Array.from({ length: project.getCount(COUNT.nodes) }, (_, at) => project.getNodeId(at + 1));
    this.links = Array.from({ length: project.getCount(COUNT.links) }, (_, at) => {
      const { node1, node2 } = project.getLinkNodes(at + 1);
      return {
        key: project.getLinkId(at + 1),
        isPipe: project.getLinkType(at + 1) === PIPE,
        ends: [node1 - 1, node2 - 1],
      };
    });
  }

  /** In seconds. */
  get duration(): number {
    return this.project.getTimeParameter(TIME.duration);
  }

  /** Solves the present instant, and returns its time. */
  solve(): number {
    this.warning = 0;
    return this.project.runH();
  }

  get isBalanced(): boolean {
    return this.warning !== UNBALANCED;
  }

  /** Moves on to the next event, but by no more than `most` seconds. Returns false at the end. */
  advance(most = Infinity): boolean {
    if (most < this.project.getTimeParameter(TIME.step)) this.project.setTimeParameter(TIME.step, most);
    return this.project.nextH() > 0;
  }

  /** The instant that was solved last. */
  read(): NetworkFlow {
    const { project } = this;
    const nodes = this.nodeKeys.map((key, at): NetworkNodeState => {
      const value = (property: number): number => project.getNodeValue(at + 1, property);
      const state = {
        key,
        potential: value(NODE.head),
        pressure: value(NODE.pressure),
        balance: 0 - value(NODE.demand),
      };
      return project.getNodeType(at + 1) !== JUNCTION
        ? { ...state, level: state.potential - value(NODE.elevation) }
        : state;
    });
    const excess = nodes.map(({ balance }) => balance);
    const edges = this.links.map(({ key, isPipe, ends }, at): EdgeFlow => {
      const [flow, status] = [
        project.getLinkValue(at + 1, LINK.flow),
        STATUSES[project.getLinkValue(at + 1, LINK.state)],
      ];
      excess[ends[0]] -= flow;
      excess[ends[1]] += flow;
      return isPipe && status === 'open' ? { key, flow } : { key, flow, status };
    });
    const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const flow = FLOW_UNITS[project.getFlowUnits()];
    const common = {
      engine: 'EPANET',
      iterations: project.getStatistic(STATISTIC.iterations),
      conservationResidual: largest(excess) / (largest(edges.map((edge) => edge.flow)) || 1),
      lawResidual:
        project.getStatistic(STATISTIC.headError) / (largest(nodes.map(({ potential }) => potential ?? 0)) || 1),
      units: {
        potential: epanetUnits(flow).lengthName,
        flow,
        pressure: PRESSURE_UNITS[project.getOption(OPTION.pressureUnit)],
      },
      notes: this.warning > 0 ? [`EPANET warns that ${WARNINGS[this.warning - 1]}`] : [],
    } as const;
    const isSolved = this.isBalanced && Number.isFinite(common.conservationResidual);
    return isSolved ? { status: 'converged', ...common, nodes, edges } : { status: 'not-converged', ...common };
  }

  close(): void {
    this.project.close();
  }
}
