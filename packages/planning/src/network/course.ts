import { InputError, quote } from '@pbnd/graph';
import { parseDecimal } from '@pbnd/network-files';
import { distanceBetween } from './geometry.js';
import type { Position } from './network.js';

/** A position, and perhaps an elevation in metres. */
export type Vertex = readonly [x: number, y: number, z?: number];
/** The lines that a file draws for one corridor, in any order and direction. */
export type Course = readonly (readonly Vertex[])[];

export function positionOf(vertex: Vertex): Position {
  return vertex.length === 2 ? (vertex as Position) : [vertex[0], vertex[1]];
}

function gapBetween(first: Vertex, second: Vertex): number {
  return distanceBetween(positionOf(first), positionOf(second), false);
}

/** Each step of the joining looks at all the parts that are left. */
const MOST_PARTS = 5000;

/** The parts in order and all in the direction of the first: each is the nearest to an end of those before it. */
export function orderParts(course: Course): Course {
  if (course.length < 2) return course;
  if (course.length > MOST_PARTS) throw new InputError(`the line has more parts than the limit of ${MOST_PARTS}`);
  const [first, ...left] = course;
  const chain = [first];
  while (left.length > 0) {
    const ends = [chain[chain.length - 1].at(-1), chain[0][0]] as Vertex[];
    let best = { gap: Infinity, at: 0, end: 0, tip: 0 };
    left.forEach((part, at) => {
      for (const end of [0, 1]) {
        for (const tip of [0, 1]) {
          const gap = gapBetween(ends[end], part[tip * (part.length - 1)]);
          if (gap < best.gap) best = { gap, at, end, tip };
        }
      }
    });
    const [part] = left.splice(best.at, 1);
    const aligned = best.end === best.tip ? part : part.toReversed();
    if (best.end === 0) chain.push(aligned);
    else chain.unshift(aligned);
  }
  return chain;
}

/** Reads well-known text: a POINT, or a LINESTRING or MULTILINESTRING. An M value is no elevation. */
export function readWellKnownText(text: string, type: 'POINT' | 'LINESTRING'): Course {
  const [, found = '', axes = '', body = ''] =
    /^(?:SRID=\d+;)?(?:MULTI(?=L))?(POINT|LINESTRING)\s*([ZM]*)\s*(\(.*\)|EMPTY)$/isu.exec(text) ?? [];
  if (found.toUpperCase() !== type) throw new InputError(`must be a ${type}, not ${quote(text)}`);
  if (!body.startsWith('(')) return [];
  return body.split(/\)\s*,\s*\(/u).map((part) =>
    part.split(',').map((point): Vertex => {
      const numbers = point.replace(/[()]/gu, '').trim().split(/\s+/u);
      const [x, y, z] = [numbers[0], numbers.at(1) ?? '', ...numbers.slice(2, 3)].map(requireDecimal);
      return numbers.length < 3 || axes.toUpperCase() === 'M' ? [x, y] : [x, y, z];
    }),
  );
}

export function requireDecimal(text: string): number {
  const value = parseDecimal(text);
  if (value === undefined) throw new InputError(`${quote(text)} is not a coordinate`);
  return value;
}
