import { InputError, quote } from '@pbnd/graph';
import type { Draft } from './draft.js';
import { warnOf } from './unused.js';

/** A MATPOWER case with a table of corridors in which circuits may be built. */
export function addCandidates(grid: Draft, table: Draft): Draft {
  if (!table.terms?.grid)
    throw new InputError('the candidates of a MATPOWER case need a column of reactances, such as "x_pu"');
  for (const { from, to, place } of table.corridors) {
    const stranger = [from, to].find((key) => !grid.sites.has(key));
    if (stranger !== undefined) throw new InputError(`the case has no bus ${quote(stranger)} in service`, place);
  }
  const endsOf = ({ from, to }: { from: string; to: string }): string => [from, to].sort().join(' ');
  const served = new Set(grid.corridors.filter(({ law }) => law).map(endsOf));
  const candidates = table.corridors.map((corridor) => ({ ...corridor, key: `corridor ${corridor.key}` }));
  const repeating = new Set(candidates.filter((it) => it.circuits?.existing && served.has(endsOf(it))));
  const corridors = candidates.map((it) =>
    it.circuits && repeating.has(it) ? { ...it, circuits: { ...it.circuits, existing: 0 } } : it,
  );
  const repeated = Array.from(repeating, ({ from, to }) => `${from}-${to}`);
  return {
    ...grid,
    corridors: [...grid.corridors, ...corridors],
    geographic: table.geographic,
    lengthUnit: table.lengthUnit,
    assumptions: [...grid.assumptions, ...table.assumptions],
    warnings: [
      ...(grid.warnings ?? []),
      ...(table.warnings ?? []),
      ...warnOf('corridor', repeated, "the existing circuits are taken to be the case's branches, and are not added"),
    ],
  };
}
