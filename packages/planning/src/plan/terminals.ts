import { InputError, quote, withPlace } from '@pbnd/graph';
import { distanceBetween } from '../network/geometry.js';
import { findIslands } from '../network/islands.js';
import type { CorridorNetwork, Position, Site } from '../network/network.js';
import type { Study } from '../study/study.js';
import { findPlace, type Wanted } from './find-place.js';

export interface Terminal {
  readonly site: Site;
  /** What the user calls it. */
  readonly name: string;
  /** If the node stands in for a point: that point, how far off it is, and whether a nearer node was passed over. */
  readonly standsFor?: { readonly point: Position; readonly distance: number; readonly skipsIsland: boolean };
}

const distanceOf = (terminal: Terminal): number => terminal.standsFor?.distance ?? 0;

/** The node that would serve on each island, the nearest first. */
function choicesFor(
  wanted: Wanted,
  network: CorridorNetwork,
  islands: ReadonlyMap<string, string>,
): Map<string, Terminal> {
  if ('site' in wanted) {
    const { site } = wanted;
    const [island, name] = [islands.get(site.key), site.name ?? site.key];
    if (island !== undefined) return new Map([[island, { site, name }]]);
    if (site.position === undefined) throw new InputError(`${quote(name)} lies on no corridor`);
    return choicesFor({ point: site.position, name }, network, islands);
  }
  const { point, name } = wanted;
  const nearest = new Map<string, Terminal>();
  for (const site of network.sites) {
    const island = islands.get(site.key);
    if (island === undefined || site.position === undefined) continue;
    const distance = distanceBetween(point, site.position, network.geographic);
    const rival = nearest.get(island);
    if (rival && distanceOf(rival) <= distance) continue;
    nearest.set(island, {
      site,
      name: name ?? site.name ?? site.key,
      standsFor: { point, distance, skipsIsland: false },
    });
  }
  if (nearest.size === 0) throw new InputError('no node on a corridor has coordinates');
  return new Map([...nearest].sort(([, a], [, b]) => distanceOf(a) - distanceOf(b)));
}

/** Moving to another island may add at most this share of the distance between source and sink. */
const MOST_DETOUR = 0.25;

/** A point means its nearest node, or, if that is cut off from the other end, the nearest one that is not. */
export function findTerminals(study: Study, network: CorridorNetwork): [source: Terminal, sink: Terminal] {
  const islands = findIslands(network);
  const [sources, sinks] = (['source', 'sink'] as const).map((field) =>
    withPlace({ field }, () => choicesFor(findPlace(study[field], network), network, islands)),
  );
  const [[source], [sink]] = [sources.values(), sinks.values()];
  if (source.site.key === sink.site.key) {
    throw new InputError(`the source and the sink are the same node, ${quote(source.site.key)}`);
  }
  const [from, to] = [source.site.position, sink.site.position];
  const span = from && to ? distanceBetween(from, to, network.geographic) : 0;
  let best = [source, sink];
  let least = distanceOf(source) + distanceOf(sink) + MOST_DETOUR * span;
  for (const [island, first] of sources) {
    const second = sinks.get(island);
    if (second === undefined || second.site === first.site || distanceOf(first) + distanceOf(second) >= least) continue;
    [best, least] = [[first, second], distanceOf(first) + distanceOf(second)];
  }
  const marked = (chosen: Terminal, nearest: Terminal): Terminal =>
    chosen.standsFor && chosen !== nearest
      ? { ...chosen, standsFor: { ...chosen.standsFor, skipsIsland: true } }
      : chosen;
  return [marked(best[0], source), marked(best[1], sink)];
}

/** The node that a study's source means, where there is no sink to be joined to. */
export function findSource(written: string, network: CorridorNetwork): Terminal {
  const choices = withPlace({ field: 'source' }, () =>
    choicesFor(findPlace(written, network), network, findIslands(network)),
  );
  return [...choices.values()][0];
}
