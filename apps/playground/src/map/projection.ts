import { extent } from 'd3-array';
import type { NetworkNode, Work } from '../work/work.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly x: [number, number];
  readonly y: [number, number];
}

/** Between the work's coordinates and the drawing's. Degrees of longitude narrow towards the poles. */
export interface Projection {
  readonly toDrawing: (point: Point) => Point;
  readonly fromDrawing: (point: Point) => Point;
}

export function boundingBox(points: readonly Point[]): Box {
  const [left = 0, right = 10] = extent(points, ({ x }) => x);
  const [bottom = 0, top = 10] = extent(points, ({ y }) => y);
  const margin = left === right && bottom === top ? 1 : 0;
  return { x: [left - margin, right + margin], y: [bottom - margin, top + margin] };
}

function middleLatitude(nodes: readonly NetworkNode[]): number {
  const [south, north] = boundingBox(nodes).y;
  return Math.min(80, Math.abs(south + north) / 2);
}

export function createProjection({ nodes, geographic }: Work): Projection {
  const squeeze = geographic ? Math.cos((middleLatitude(nodes) * Math.PI) / 180) : 1;
  return {
    toDrawing: ({ x, y }) => ({ x: x * squeeze, y }),
    fromDrawing: ({ x, y }) => ({ x: x / squeeze, y }),
  };
}
