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
}

const { Workspace, Project, Option, InitHydOption, NodeProperty } = epanetJs as unknown as {
  readonly Workspace: new () => Workspace;
  readonly Project: new (workspace: Workspace) => Project;
  readonly Option: Record<'Accuracy' | 'Trials', number>;
  readonly InitHydOption: Record<'InitFlows', number>;
  readonly NodeProperty: Record<'Head', number>;
};

export interface EpanetModel {
  /** Sets up and solves time 0 from the engine's default flows, writing no report and no results file. */
  readonly solve: () => void;
  readonly headOf: (key: string) => number;
}

export async function openInEpanet(text: string, accuracy: number): Promise<EpanetModel> {
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile('network.inp', text);
  const project = new Project(workspace);
  project.open('network.inp', 'network.rpt', 'network.out');
  project.setReport('MESSAGES NO');
  project.setReport('STATUS NO');
  project.setOption(Option.Accuracy, accuracy);
  project.setOption(Option.Trials, 1000);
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
