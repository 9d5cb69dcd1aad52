import { CountType, InitHydOption, LinkProperty, NodeProperty, Project, Workspace } from 'epanet-js';

const workspace = new Workspace();
await workspace.loadModule();

/** Heads, pressures and flows at time 0 by the EPANET engine, by ID and in the file's units. */
export function runEngine(text: string) {
  workspace.writeFile('network.inp', text);
  const project = new Project(workspace);
  try {
    project.open('network.inp', 'report.rpt', 'out.bin');
    project.openH();
    project.initH(InitHydOption.NoSave);
    project.runH();
    const indices = (type) => Array.from({ length: project.getCount(type) }, (_, index) => index + 1);
    const ofNodes = (property) =>
      new Map(indices(CountType.NodeCount).map((at) => [project.getNodeId(at), project.getNodeValue(at, property)]));
    const flows = new Map(
      indices(CountType.LinkCount).map((at) => [project.getLinkId(at), project.getLinkValue(at, LinkProperty.Flow)]),
    );
    const statusAt = (at) => {
      const state = project.getLinkValue(at, LinkProperty.PumpState);
      return state < 3 ? 'closed' : state === 4 ? 'active' : 'open';
    };
    const statuses = new Map(indices(CountType.LinkCount).map((at) => [project.getLinkId(at), statusAt(at)]));
    return { statuses, heads: ofNodes(NodeProperty.Head), pressures: ofNodes(NodeProperty.Pressure), flows };
  } finally {
    project.close();
  }
}

export const enginePressures = (text: string) => runEngine(text).pressures;
