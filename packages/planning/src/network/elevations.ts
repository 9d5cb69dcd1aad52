import type { DraftCorridor } from './draft.js';
import type { Site } from './network.js';
import { warnOf } from './unused.js';

/** In metres. Surveys and terrain models agree to about this. */
const TOLERANCE = 1;
/** In metres. Terrain models write -9999 and the like where they have no value. */
const [LOWEST, HIGHEST] = [-990, 9000];

export interface Heights {
  /** The elevation of each point of a course that has bends, if all are known. */
  readonly along: (corridor: DraftCorridor) => number[] | undefined;
  readonly isLevel: boolean;
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** Gives each site without an elevation that of the first corridor to end there, from a column or a third coordinate. */
export function settleElevations(corridors: readonly DraftCorridor[], sites: Map<string, Site>): Heights {
  // Programs that draw on the ground write 0 for every third coordinate.
  const isRaised = ({ course }: DraftCorridor): boolean => course?.some((part) => part.some(([, , z]) => z)) ?? false;
  const hasThird = corridors.some(isRaised);
  const disputed = new Set<string>();
  for (const corridor of corridors) {
    const { from, to, course, endElevations } = corridor;
    [from, to].forEach((key, end) => {
      const given = endElevations?.[end];
      const elevation = given ?? (isRaised(corridor) ? course?.at(-end)?.at(-end)?.[2] : undefined);
      if (elevation === undefined) return;
      const site = sites.get(key);
      if (site?.elevation === undefined) sites.set(key, { ...site, key, elevation });
      else if (Math.abs(site.elevation - elevation) > TOLERANCE) disputed.add(key);
    });
  }
  for (const { from, to, course } of hasThird ? corridors : []) {
    [from, to].forEach((key, end) => {
      const site = sites.get(key);
      if (site?.elevation === undefined && course?.at(-end)?.at(-end)?.[2] === 0)
        sites.set(key, { ...site, key, elevation: 0 });
    });
  }
  const ends = new Set(corridors.flatMap(({ from, to }) => [from, to]));
  const lacking = [...ends].filter((key) => sites.get(key)?.elevation === undefined);
  const absurd = [...ends].filter((key) => {
    const elevation = sites.get(key)?.elevation ?? 0;
    return elevation < LOWEST || elevation > HIGHEST;
  });
  return {
    along(corridor) {
      const heights = isRaised(corridor) ? (corridor.course ?? []).flat().map(([, , z]) => z) : [];
      const isTrusted = !disputed.has(corridor.from) && !disputed.has(corridor.to);
      return isTrusted && heights.length > 2 && heights.every((z) => z !== undefined) ? heights : undefined;
    },
    isLevel: new Set([...ends].flatMap((key) => sites.get(key)?.elevation ?? [])).size < 2,
    assumptions: hasThird ? ['The third coordinate is the elevation in metres, where nothing else gives one.'] : [],
    warnings: [
      ...warnOf('node', absurd, 'the elevation is used, but lies beyond any ground; leave it empty if it is unknown'),
      ...warnOf('node', [...disputed], 'a corridor gives another elevation there; its elevations are not used'),
      ...warnOf(
        'node',
        lacking.length < ends.size ? lacking : [],
        'no elevation is given, so the pressure there is unknown',
      ),
    ],
  };
}
