import type { DesignReport } from '@pbnd/planning';
import { inCriticalLoading, titleInLoading } from '../../loadings.js';
import { isPlaced, laidOut } from './lay-out.js';
import { levelMapTitle, levelTheme } from './level-theme.js';
import { shortfallTheme } from './shortfall-theme.js';
import { sizeTheme } from './size-theme.js';
import { backdropOf, SCHEMATIC, type MapSubject } from './write-map.js';

export type TitledMap = MapSubject & { readonly title: string };

/** By size and by pressure; without a design, the one map of its shortfalls, if the nodes have places. */
export function networkMaps(original: DesignReport): TitledMap[] {
  const backdrop = backdropOf(original);
  const placed = isPlaced(original);
  if (original.pipes.length === 0) {
    const title = original.shortfalls?.length ? 'Map of the shortfalls' : 'Map';
    return placed ? [{ title, report: { ...original, backdrop }, theme: shortfallTheme }] : [];
  }
  const usesAll = new Set(original.pipes.map(({ corridor }) => corridor)).size >= backdrop.routes.length;
  const report = laidOut({ ...original, backdrop: usesAll ? { ...backdrop, routes: [] } : backdrop });
  const unplaced = original.nodes.filter(({ position }) => !position).length;
  const guessed = unplaced > 0 ? `Nodes without a position (${unplaced}) are drawn amid their neighbours.` : undefined;
  const footnote = placed ? guessed : SCHEMATIC;
  const critical = inCriticalLoading(report);
  return [
    { title: 'Map by size', report, theme: sizeTheme, footnote },
    { title: titleInLoading(levelMapTitle(report), critical), report: critical, theme: levelTheme, footnote },
  ];
}
