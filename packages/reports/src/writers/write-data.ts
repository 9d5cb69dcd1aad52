import { stringifyJson } from '@pbnd/network-files';
import type { DesignReport, Position, ReportNode, ReportPipe } from '@pbnd/planning';
import { MAP_COLOURS } from '../colours.js';
import { limitsByPlace } from '../limit-tables.js';
import { inCriticalLoading } from '../loadings.js';
import { mapScales } from '../map-scales.js';
import { lowestLevels } from '../tables.js';

/** The candidates that were not built are the input, so they are left out. */
export function writeJson(report: DesignReport): string {
  return `${stringifyJson({ ...report, backdrop: undefined, model: undefined }, 2)}\n`;
}

interface NetworkExtras {
  readonly ofPipe: (pipe: ReportPipe) => object;
  readonly ofNode: (node: ReportNode, index: number) => object;
  readonly members: object;
}

/** The rest of a whole network's report, and its maps' colours by the names that GeoJSON viewers know (simplestyle). */
function networkExtras(report: DesignReport): NetworkExtras {
  const { sizeColour, weight, levelColour, levelFigure } = mapScales(report);
  const [onPipes, onNodes, lowest] = [
    limitsByPlace(report, 'corridor'),
    limitsByPlace(report, 'node'),
    lowestLevels(report),
  ];
  const {
    capitalCost,
    energyCost,
    reason,
    summary,
    bill,
    loading,
    limits,
    shortfalls,
    remedies,
    assumptions,
    warnings,
  } = report;
  const critical = inCriticalLoading(report);
  return {
    ofPipe: (pipe) => ({
      limits: onPipes.get(pipe.corridor),
      stroke: sizeColour(pipe),
      'stroke-width': Math.round(2 + 5 * weight(pipe)),
    }),
    ofNode: (node, index) => ({
      kind: node.role,
      lowest: lowest.at(index)?.level,
      lowestIn: lowest.at(index)?.loading,
      [shortfalls ? 'shortfalls' : 'limits']: onNodes.get(node.key),
      'marker-color': shortfalls && onNodes.has(node.key) ? MAP_COLOURS.shortfall : levelColour(node[levelFigure]),
    }),
    members: {
      ...{ capitalCost, energyCost, reason, summary, bill, loading, limits, shortfalls, remedies },
      profile: { loading: critical.loading, points: critical.profile },
      ...{ assumptions, warnings },
    },
  };
}

/** A line for each pipe and a point for each node, in the input's coordinates; without them, no geometry. */
export function writeGeoJson(report: DesignReport): string {
  const { title, status, cost, lowerBound, gap, units } = report;
  const extras = report.loadings && networkExtras(report);
  const positions = new Map(report.nodes.map(({ key, position }) => [key, position]));
  const feature = (type: string, coordinates: Position | readonly Position[] | undefined, properties: object): string =>
    stringifyJson({ type: 'Feature', geometry: coordinates ? { type, coordinates } : null, properties });
  const lines = report.pipes.map((pipe) => {
    const { route, ...properties } = pipe;
    const [from, to] = [positions.get(properties.from), positions.get(properties.to)];
    return feature('LineString', route ?? (from && to && [from, to]), { ...properties, ...extras?.ofPipe(pipe) });
  });
  const points = report.nodes.map((node, index) => {
    const { position, ...properties } = node;
    const kind = properties.key === report.source ? 'source' : properties.key === report.sink ? 'sink' : 'junction';
    return feature('Point', position, { ...properties, nearestTo: undefined, kind, ...extras?.ofNode(node, index) });
  });
  const members = stringifyJson({
    type: 'FeatureCollection',
    name: title,
    // Without the member, coordinates mean longitude and latitude; null says that their system is not known.
    crs: report.crs ?? (report.geographic || !report.nodes.some(({ position }) => position) ? undefined : null),
    pbnd: { version: 1, status, cost, lowerBound, gap, units, ...extras?.members },
  });
  return `${members.slice(0, -1)},"features":[\n${lines.concat(points).join(',\n')}\n]}\n`;
}
