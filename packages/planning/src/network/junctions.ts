import { orderParts, positionOf, type Course } from './course.js';
import { sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import type { Position, Site } from './network.js';
import { PositionIndex } from './position-index.js';
import { warnOf } from './unused.js';

/** Makes nodes of the places where lines end, and adds them to `sites`. */
export class Junctions {
  private readonly sites: Map<string, Site>;
  private readonly index: PositionIndex;
  private readonly made = new Set<string>();
  private count = 0;

  constructor(sites: Map<string, Site>, reach: number, geographic: boolean) {
    this.sites = sites;
    this.index = new PositionIndex(reach, geographic);
    for (const { key, position } of sites.values()) if (position) this.index.add(key, position);
  }

  /** Lets lines without named ends meet one that has them. */
  addNamed(ends: readonly string[], course: Course): void {
    const parts = orderParts(course);
    ends.forEach((key, end) => {
      const tip = parts.at(-end)?.at(-end);
      if (tip && this.index.find(positionOf(tip)) === undefined) this.index.add(key, positionOf(tip));
    });
  }

  /** The key of the site at a position, which is made if there is none. */
  at(position: Position): string {
    let key = this.index.find(position);
    if (key !== undefined) return key;
    do key = `N${++this.count}`;
    while (this.sites.has(key));
    this.sites.set(key, { key, position });
    this.made.add(key);
    this.index.add(key, position);
    return key;
  }

  /** The draft in which the nodes that were made here take the keys of the `places` that lie on them. */
  namedAfter(draft: Draft, places: ReadonlyMap<string, Position>): Draft {
    const names = new Map<string, string>();
    for (const [key, position] of places) {
      const found = this.index.find(position);
      const isFree = this.made.has(key) || !draft.sites.has(key);
      if (found !== undefined && this.made.has(found) && !names.has(found) && isFree) names.set(found, key);
    }
    // A place that is called N7 is not the seventh node that was made.
    for (const key of this.made) {
      let name = key;
      while (places.has(name)) name += "'";
      if (!names.has(key)) names.set(key, name);
    }
    const renamed = (key: string): string => names.get(key) ?? key;
    return {
      ...draft,
      sites: sitesByKey(Array.from(draft.sites.values(), (site) => ({ ...site, key: renamed(site.key) }))),
      corridors: draft.corridors.map((it) => ({ ...it, from: renamed(it.from), to: renamed(it.to) })),
    };
  }

  /** On corridors that a map shows as joined to more than they are. */
  warnings(corridors: readonly DraftCorridor[]): string[] {
    const passesNode = ({ from, to, course = [] }: DraftCorridor): boolean =>
      course[0].slice(1, -1).some((vertex) => ![from, to, undefined].includes(this.index.find(positionOf(vertex))));
    const keys = corridors.filter(passesNode).map(({ key }) => key);
    return warnOf('corridor', keys, 'a node lies on a bend of the line, but is not joined to it; split the line there');
  }
}
