import type { MediumName } from '@pbnd/planning';
import { baseName, type Settings, type StudyWork, type Work } from './work.js';

export const FILE_ROLES = ['corridors', 'nodes', 'catalogue'] as const;
export type FileRole = (typeof FILE_ROLES)[number];
export const TERMINALS = ['source', 'sink', 'demand', 'inlet', 'outlet'] as const;

/** What `change` sets to undefined is removed. */
export function merge<Shape extends object>(shape: Shape, change: Partial<Shape>): Shape {
  return Object.fromEntries(
    Object.entries({ ...shape, ...change }).filter(([, value]) => value !== undefined),
  ) as Shape;
}

export function changeSettings<Kind extends Work>(work: Kind, change: Settings): Kind {
  return work.kind === 'study' ? { ...work, study: merge(work.study, change) } : work;
}

/** Files, prices and settings stay. Those that do not fit the new medium are then named as faults. */
export function changeMedium(work: StudyWork, medium: MediumName): StudyWork {
  const { corridors, units } = work.study;
  const length = corridors === undefined && medium === 'water' ? (units?.length ?? 'm') : units?.length;
  return changeSettings({ ...work, note: undefined }, { medium, units: length ? { length } : undefined });
}

export function changeQuestion(work: StudyWork, pair: boolean): StudyWork {
  const cleared = Object.fromEntries([...TERMINALS, 'sizing'].map((name) => [name, undefined]));
  return pair ? { ...work, pair } : changeSettings({ ...work, pair, method: 'auto' }, cleared);
}

/** The name of the file that a setting such as `book.xlsx#Prices` refers to. */
export function fileNamed(reference: unknown): string | undefined {
  return typeof reference === 'string' ? baseName(reference.replace(/(\.(?:xls[xm]|zip))#.+$/i, '$1')) : undefined;
}

export const rolesOf = ({ study }: StudyWork, name: string): FileRole[] =>
  FILE_ROLES.filter((role) => fileNamed(study[role]) === name);

/** Without a role, the file is kept but not used. */
export function castFile(work: StudyWork, name: string, role: FileRole | undefined): StudyWork {
  const freed = Object.fromEntries(rolesOf(work, name).map((own) => [own, undefined]));
  return changeSettings(work, { ...freed, ...(role && { [role]: name }) });
}

export function removeFile(work: StudyWork, name: string): StudyWork {
  return { ...castFile(work, name, undefined), files: work.files.filter((file) => file.name !== name) };
}
