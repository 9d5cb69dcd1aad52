import { closestName, InputError, quote } from '@pbnd/graph';
import { headerKey } from '@pbnd/network-files';
import { distanceBetween, isOnEarth } from '../network/geometry.js';
import type { CorridorNetwork, Position, Site } from '../network/network.js';

/** A node, or a point whose nearest node is meant. */
export type Wanted = { readonly site: Site } | { readonly point: Position; readonly name?: string };

const COORDINATE = String.raw`([+-]?\d+(?:\.\d+)?)\s*°?\s*([NSEW]?)`;
const PAIR = new RegExp(String.raw`^${COORDINATE}(?:\s*[,;]\s*|\s+|(?<=[NSEW]))${COORDINATE}$`, 'iu');
const MOST_SUGGESTIONS = 5;

function distanceToNetwork(point: Position, { sites }: CorridorNetwork): number {
  if (!isOnEarth(point)) return Infinity;
  return sites.reduce(
    (least, { position }) => (position ? Math.min(least, distanceBetween(point, position, true)) : least),
    Infinity,
  );
}

/** On the globe, compass letters tell which number is which; without them the latitude comes first. */
function readPoint(text: string, network: CorridorNetwork): Position | undefined {
  const match = PAIR.exec(text.trim().toUpperCase());
  if (match === null) return undefined;
  if (!network.sites.some(({ position }) => position)) {
    throw new InputError('is a coordinate, but the nodes have none; give them in a table of nodes');
  }
  const [, first, firstLetter, second, secondLetter] = match;
  const letters = firstLetter + secondLetter;
  if (!network.geographic) {
    if (letters === '') return [Number(first), Number(second)];
    throw new InputError("is in degrees, but the nodes' coordinates are on a plane; write x,y");
  }
  const signed = (digits: string, letter: string): number => (/[SW]/u.test(letter) ? -1 : 1) * Number(digits);
  const [a, b] = [signed(first, firstLetter), signed(second, secondLetter)];
  const point: Position = /^[EW]/u.test(letters) ? [a, b] : [b, a];
  if (!/^([NS][EW]|[EW][NS]|)$/u.test(letters) || (letters !== '' && text.includes('-')) || !isOnEarth(point)) {
    throw new InputError(`${quote(text)} is not a place on the earth; write one as "53.53N 8.11E"`);
  }
  if (letters === '' && distanceToNetwork([a, b], network) < distanceToNetwork(point, network)) {
    throw new InputError(
      `${quote(text)} lies nearer the network with the longitude first; add compass letters, as in "53.53N 8.11E"`,
    );
  }
  return point;
}

function findByName(text: string, sites: readonly Site[]): Site | undefined {
  const exact = sites.find(({ key }) => key === text);
  if (exact) return exact;
  const loose = headerKey(text);
  const tests = [
    (site: Site) => site.name === text,
    (site: Site) => loose !== '' && [site.key, site.name ?? ''].map(headerKey).includes(loose),
  ];
  // Without its punctuation, a coordinate could spell a numbered node.
  for (const test of PAIR.test(text) ? tests.slice(0, 1) : tests) {
    const matches = sites.filter(test);
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) continue;
    const keys = matches.slice(0, MOST_SUGGESTIONS).map(({ key }) => quote(key));
    throw new InputError(`${matches.length} nodes are called ${quote(text)}; give the key of one: ${keys.join(', ')}`);
  }
  return undefined;
}

function unknownPlace(text: string, { sites, geographic }: CorridorNetwork): InputError {
  const names = sites.flatMap(({ key, name }) => (name === undefined ? [key] : [name, key]));
  const loose = headerKey(text);
  const near = closestName(text, names);
  const similar = near ? [near] : names.filter((name) => loose.length > 2 && headerKey(name).includes(loose));
  const list = (some: readonly string[]): string => some.slice(0, MOST_SUGGESTIONS).map(quote).join(', ');
  const coordinate = geographic ? `, or give a coordinate, as in ${quote(`${text.slice(0, 30)}@53.53N 8.11E`)}` : '';
  const hint = similar.length > 0 ? `did you mean ${list(similar)}?` : `name one such as ${list(names)}${coordinate}`;
  return new InputError(`there is no node ${quote(text)}; ${hint}`);
}

/** What the text of a source or sink means: a key, a name, a coordinate, or `label@` and one of those. */
export function findPlace(written: string, network: CorridorNetwork): Wanted {
  const text = written.trim().normalize();
  const site = findByName(text, network.sites);
  if (site) return { site };
  const at = text.lastIndexOf('@');
  const [name, place] = [text.slice(0, Math.max(0, at)).trim() || undefined, text.slice(at + 1).trim()];
  const named = at < 0 ? undefined : findByName(place, network.sites);
  if (named) return { site: { ...named, name: name ?? named.name } };
  const point = readPoint(place, network);
  if (point === undefined) throw unknownPlace(place, network);
  return { point, name };
}
