import { InputError } from '@pbnd/graph';
import type { Corridor } from '../network/network.js';
import type { Catalogue } from '../plan/catalogue.js';
import { BUILD_ACTIONS, type BuildAction } from '../study/network-study.js';
import { select } from './select.js';
import type { Terms } from './terms.js';

export type Actions = ReadonlySet<BuildAction>;

const ON_EXISTING: readonly BuildAction[] = ['keep', 'parallel', 'replace', 'reline'];

export function takesPipes({ law, candidates, circuits, station, length }: Corridor): boolean {
  return length > 0 && !law && !candidates && !circuits && !station;
}

/** Whether existing pipes count where nobody says so. Those on a hydrogen planner's map mostly carry natural gas. */
export function usesExisting({ study: { reuse, medium, sink } }: Terms): boolean {
  return reuse === undefined ? medium !== 'hydrogen' && sink === undefined : reuse.trim().toLowerCase() !== 'none';
}

function usualActions(corridor: Corridor, terms: Terms, { listsNothing, sizes }: Catalogue): BuildAction[] {
  const { usualActions: usual, existing } = corridor;
  if (!takesPipes(corridor)) return [...(usual ?? ['keep'])];
  const relining: BuildAction[] = sizes.some(({ reliningPrice }) => reliningPrice !== undefined) ? ['reline'] : [];
  if (usual?.includes('size')) return listsNothing ? [...usual, 'omit'] : [...usual];
  if (usual) return usual.includes('keep') || usual.includes('parallel') ? [...usual, ...relining] : [...usual];
  if (!existing || !usesExisting(terms)) return ['size', 'omit'];
  return terms.study.reuse === undefined ? ['parallel', ...relining] : ['parallel', 'omit', ...relining];
}

/** What may be done in each corridor: by an edit, or else a list, its own column, a rule for all, or the kind of file. */
export function readActions(terms: Terms, catalogue: Catalogue): (corridor: Corridor) => Actions {
  const { build = {} } = terms.study;
  const listed = new Map<Corridor, BuildAction[]>();
  for (const action of BUILD_ACTIONS) {
    const selection = build[action] ?? [];
    for (const corridor of selection === 'all' ? [] : select(terms.network.corridors, selection, 'build')) {
      listed.set(corridor, [...(listed.get(corridor) ?? []), action]);
    }
  }
  const edited = new Set(terms.study.edits?.corridors?.flatMap(({ key, action, size }) => (action || size ? key : [])));
  const forAll = BUILD_ACTIONS.filter((action) => build[action] === 'all');
  return (corridor) => {
    const stated = (edited.has(corridor.key) ? undefined : listed.get(corridor)) ?? corridor.actions;
    if (corridor.closed && takesPipes(corridor)) return new Set(['keep']);
    const idle = takesPipes(corridor) && !corridor.existing && stated?.find((action) => ON_EXISTING.includes(action));
    if (idle && !stated?.includes('size')) {
      throw new InputError(`${idle} needs an existing pipe, and there is none`, { edge: corridor.key });
    }
    if (stated) return new Set(stated);
    const fits = takesPipes(corridor) && (corridor.existing ? forAll.length > 0 : forAll.includes('size'));
    return new Set(fits ? forAll : usualActions(corridor, terms, catalogue));
  };
}

/** The group of each corridor that has one. */
export function readGroups({ study, network }: Terms): Map<Corridor, string> {
  const groups = new Map(network.corridors.flatMap((corridor) => (corridor.group ? [[corridor, corridor.group]] : [])));
  for (const [name, selection] of Object.entries(study.groups ?? {})) {
    for (const corridor of select(network.corridors, selection, 'groups')) groups.set(corridor, name);
  }
  return groups;
}
