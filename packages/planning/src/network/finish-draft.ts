import { InputError, quote } from '@pbnd/graph';
import { countOf } from '../units/format.js';
import type { Draft, DraftCorridor } from './draft.js';
import { routeLength } from './geometry.js';
import type { Corridor, CorridorNetwork } from './network.js';

function measure({ from, to, route, place }: DraftCorridor, { sites, geographic }: Draft): number {
  const ends = [from, to].flatMap((key) => {
    const position = sites.get(key)?.position;
    return position ? [position] : [];
  });
  if (geographic && (route ?? ends).length >= 2) return routeLength(route ?? ends, true);
  const lack =
    geographic === false
      ? 'the coordinates are not longitude and latitude'
      : `${quote(sites.get(from)?.position ? to : from)} has no coordinates to measure it by`;
  throw new InputError(`the corridor has no length, and ${lack}; name a column with --column length=NAME:km`, place, {
    fault: 'missing-length',
  });
}

/** Makes keys unique and measures the lengths that are missing. */
export function finishDraft(draft: Draft, detour = 1): CorridorNetwork {
  const taken = new Set(draft.corridors.map(({ key }) => key));
  const copies = new Map<string, number>();
  function uniqueKey(key: string): string {
    let copy = (copies.get(key) ?? 0) + 1;
    while (copy > 1 && taken.has(`${key} (${copy})`)) copy++;
    copies.set(key, copy);
    return copy > 1 ? `${key} (${copy})` : key;
  }
  const corridors = draft.corridors.map((corridor): Corridor => {
    const { key, name, from, to, costFactor, existing, route } = corridor;
    const length = corridor.length ?? detour * measure(corridor, draft);
    return { key: uniqueKey(key), name, from, to, length, costFactor, existing, route };
  });

  const measured = draft.corridors.filter(({ length }) => length === undefined).length;
  const repeated = corridors.length - copies.size;
  const assumptions = [...draft.assumptions];
  if (measured > 0) {
    const factor = detour === 1 ? '' : `, times ${detour} for detours`;
    assumptions.push(
      `Lengths are measured on the globe from the coordinates for ${countOf(measured, 'corridor')}${factor}.`,
    );
  }
  if (repeated > 0) assumptions.push(`A repeated id is numbered, as in "id (2)": ${countOf(repeated, 'corridor')}.`);
  const { lengthUnit, geographic = false, warnings } = draft;
  return { sites: [...draft.sites.values()], corridors, geographic, lengthUnit, assumptions, warnings };
}
