import * as epanetJs from 'epanet-js';

// The package's own declarations do not resolve under NodeNext, so the part used here is declared again.
interface Workspace {
  loadModule(): Promise<void>;
  writeFile(name: string, text: string): void;
}

interface Project {
  open(input: string, report: string, output: string): void;
  setReport(setting: string): void;
  setOption(option: number, value: number): void;
  openH(): void;
  initH(flags: number): void;
  runH(): void;
  closeH(): void;
  getNodeIndex(key: string): number;
  getNodeValue(index: number, property: number): number;
  getNodeValues(property: number): number[];
  getNodeType(index: number): number;
  getLinkIndex(key: string): number;
  getLinkValues(property: number): number[];
  setLinkValue(index: number, property: number, value: number): void;
}

const { Workspace, Project, Option, InitHydOption, NodeProperty, NodeType, LinkProperty } = epanetJs as unknown as {
  readonly Workspace: new () => Workspace;
  readonly Project: new (workspace: Workspace) => Project;
  readonly Option: Record<'Accuracy' | 'Trials', number>;
  readonly InitHydOption: Record<'InitFlows' | 'NoSave', number>;
  readonly NodeProperty: Record<'Head' | 'Elevation', number>;
  readonly NodeType: Record<'Junction', number>;
  readonly LinkProperty: Record<'Diameter' | 'Velocity', number>;
};

export interface EpanetModel {
  /** Sets up and solves time 0 from the engine's default flows, writing no report and no results file. */
  readonly solve: () => void;
  readonly headOf: (key: string) => number;
}

async function openProject(text: string, accuracy: number): Promise<Project> {
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile('network.inp', text);
  const project = new Project(workspace);
  project.open('network.inp', 'network.rpt', 'network.out');
  project.setReport('MESSAGES NO');
  project.setReport('STATUS NO');
  project.setOption(Option.Accuracy, accuracy);
  project.setOption(Option.Trials, 1000);
  return project;
}

export async function openInEpanet(text: string, accuracy: number): Promise<EpanetModel> {
  const project = await openProject(text, accuracy);
  return {
    solve() {
      project.openH();
      project.initH(InitHydOption.InitFlows);
      project.runH();
      project.closeH();
    },
    headOf: (key) => project.getNodeValue(project.getNodeIndex(key), NodeProperty.Head),
  };
}

export interface WaterLimits {
  readonly minPressure: number;
  readonly maxVelocity?: number;
}

export interface SizingModel {
  readonly setDiameter: (pipe: number, millimetres: number) => void;
  /** The metres of pressure that the junctions lack, plus the metres a second by which pipes are too fast. */
  readonly violation: () => number;
}

/** For a model in SI units. The matrix is ordered once, and each solve starts from the last one's flows. */
export async function openForSizing(text: string, pipes: readonly string[], limits: WaterLimits): Promise<SizingModel> {
  const { minPressure, maxVelocity } = limits;
  const project = await openProject(text, 1e-5);
  const indices = pipes.map((key) => project.getLinkIndex(key));
  const needed = project
    .getNodeValues(NodeProperty.Elevation)
    .map((ground, node) => (project.getNodeType(node + 1) === NodeType.Junction ? ground + minPressure : -Infinity));
  project.openH();
  // epanet-js would print a line for each design with negative pressures, which takes longer than to solve it.
  console.warn = () => undefined;
  return {
    setDiameter: (pipe, millimetres) => project.setLinkValue(indices[pipe], LinkProperty.Diameter, millimetres),
    violation() {
      project.initH(InitHydOption.NoSave);
      project.runH();
      const lack = project
        .getNodeValues(NodeProperty.Head)
        .reduce((sum, head, node) => sum + Math.max(0, needed[node] - head), 0);
      if (maxVelocity === undefined) return lack;
      return project
        .getLinkValues(LinkProperty.Velocity)
        .reduce((sum, speed) => sum + Math.max(0, speed - maxVelocity), lack);
    },
  };
}
