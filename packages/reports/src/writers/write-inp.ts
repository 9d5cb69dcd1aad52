import { InputError } from '@pbnd/graph';
import { writeEpanet, type WaterNode, type WaterPipe } from '@pbnd/network-files';
import { findUnit, type DesignReport } from '@pbnd/planning';

/** A connection has no wall; EPANET wants a coefficient all the same. */
const SMOOTH = 150;

/** The design as an EPANET model: the source is a reservoir at its head, and the sink takes the demand. */
export function writeInp(report: DesignReport): string {
  if (report.medium !== 'water') throw new InputError('only a water network can be written for EPANET');
  if (report.pipes.length === 0) throw new InputError('there is no design to write for EPANET');
  if (report.model !== undefined) return report.model;
  if (report.loadings) throw new InputError('this report does not hold its EPANET model; plan the study again');
  const si = (figure: keyof DesignReport['units'], value = 0): number =>
    value * (findUnit(report.units[figure] ?? '')?.factor ?? NaN);
  const nodes = report.nodes.map(({ key, elevation, head, position }): WaterNode => ({
    key,
    kind: key === report.source ? 'reservoir' : 'junction',
    elevation: si('elevation', elevation),
    head: key === report.source ? si('head', head) : undefined,
    demand: key === report.sink ? si('flow', report.demand) : 0,
    x: position?.[0],
    y: position?.[1],
  }));
  const pipes = report.pipes.map(
    ({ corridor, from, to, length, diameter, roughness = SMOOTH, route = [] }): WaterPipe => ({
      key: corridor,
      from,
      to,
      length: si('length', length),
      diameter: si('diameter', diameter),
      roughness,
      minorLoss: 0,
      open: true,
      vertices: route.slice(1, -1),
    }),
  );
  return writeEpanet({ title: report.title, headloss: 'hazen-williams', nodes, pipes });
}
