import type { PricedSize } from '@pbnd/planning';
import { computed } from '@preact/signals';
import { set } from '../state/actions.js';
import { work } from '../state/history.js';
import { faults, survey } from '../state/surveying.js';
import { levelNoun } from '../work/dials.js';
import { merge } from '../work/settings.js';
import { cellText, withUnit, type Column, type Sheet, type TextChange } from './sheet.js';

/** Each row needs these, if only as an empty text that is then named as the fault. */
const BLANK: PricedSize = { size: '', price: '' };

function priceColumns(): Column[] {
  const { units, prices } = survey.value;
  const number = (id: string, title: string, unit?: string): Column => ({ id, title, unit, numeric: true });
  const ofPipes = [
    number('bore', 'Bore', units?.size),
    number('roughness', 'Roughness'),
    { id: 'material', title: 'Material' },
    number('rating', 'Rating', units?.pressure),
    number('relining', 'Relining price', prices?.unit),
  ];
  return [
    number('size', 'Size', units?.size),
    number('price', 'Price', prices?.unit),
    { id: 'label', title: 'Name' },
    ...(levelNoun(work.value) === 'voltage' ? [] : ofPipes),
  ];
}

function changed(
  list: readonly PricedSize[],
  columns: readonly Column[],
  changes: readonly TextChange[],
): PricedSize[] {
  const rows = [...list];
  for (const { key = rows.length, cells } of changes) {
    const given = columns.filter(({ id }) => id in cells);
    const texts = given.map(({ id, unit }) => [id, withUnit(cells[id], unit) || undefined]);
    rows[Number(key)] = { ...BLANK, ...merge(rows.at(Number(key)) ?? BLANK, Object.fromEntries(texts) as PricedSize) };
  }
  return rows;
}

/** The first edit makes a file's price list, or the illustrative one, a list of the study's own. */
export const priceSheet = computed((): Sheet => {
  const own = work.value.kind === 'study' ? work.value.study.catalogue : undefined;
  const list = typeof own === 'object' ? own : (survey.value.prices?.rows ?? []);
  const columns = priceColumns();
  const reasons = new Map(faults.value.map(({ place, reason }) => [place.field, reason]));
  return {
    ...{ label: 'Prices', noun: 'size', columns },
    rows: list.map((cells, at) => ({ key: String(at), cells: { ...cells } })),
    text: ({ cells }, { id, unit }) => cellText(cells[id], unit),
    fault: ({ key }, { id }) =>
      reasons.get(`catalogue.${key}.${id}`) ?? (id === 'size' ? reasons.get(`catalogue.${key}`) : undefined),
    write(changes, isList) {
      // No illustrative price may stay on below a pasted list.
      const hasSizes = changes.every(({ cells }) => 'size' in cells && 'price' in cells);
      const replaces = hasSizes && (isList || (survey.value.prices?.illustrative && changes.length > 1));
      const rows = replaces ? changes.map(({ cells }) => ({ cells })) : changes;
      set({ catalogue: changed(replaces ? [] : list, columns, rows) });
    },
    remove: (key) => set({ catalogue: list.length > 1 ? list.toSpliced(Number(key), 1) : undefined }),
  };
});
