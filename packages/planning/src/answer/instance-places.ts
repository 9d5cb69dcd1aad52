import type { Attributes } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { isOnEarth } from '../network/geometry.js';
import type { Position } from '../network/network.js';
import type { Backdrop, ReportNode } from './report.js';

function pair(x: unknown, y: unknown): Position | undefined {
  return typeof x === 'number' && typeof y === 'number' && Number.isFinite(x + y) ? [x, y] : undefined;
}

function onGlobe({ longitude, latitude, lon, lat }: Attributes): Position | undefined {
  const position = pair(longitude ?? lon, latitude ?? lat);
  return position && isOnEarth(position) ? position : undefined;
}

export function nameOf({ label, name }: Attributes): string | undefined {
  return [label, name].find((text) => typeof text === 'string');
}

export interface InstancePlaces {
  readonly geographic: boolean;
  readonly backdrop: Backdrop;
  readonly node: (key: string) => Pick<ReportNode, 'key' | 'name' | 'position'>;
}

/** The names and positions of an instance's nodes. */
export function placesOf(graph: AbstractGraph): InstancePlaces {
  const geographic = graph.order > 0 && graph.everyNode((_, node) => onGlobe(node) !== undefined);
  function positionOf(key: string): Position | undefined {
    const node: Attributes = graph.getNodeAttributes(key);
    return geographic ? onGlobe(node) : pair(node.x, node.y);
  }
  const routes = graph.mapEdges((_key, _edge, from, to) =>
    [positionOf(from), positionOf(to)].filter((end) => end !== undefined),
  );
  return {
    geographic,
    backdrop: { routes: routes.filter((route) => route.length === 2), landmarks: [] },
    node: (key) => ({ key, name: nameOf(graph.getNodeAttributes(key)), position: positionOf(key) }),
  };
}
