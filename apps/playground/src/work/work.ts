import type { MethodName } from '@pbnd/design-solvers';
import type { Attributes } from '@pbnd/graph';
import type { MediumName, NetworkStudy } from '@pbnd/planning';

/** A node or an edge, by its key. */
export interface Item {
  readonly kind: 'node' | 'edge';
  readonly key: string;
}

interface Common {
  readonly title: string;
  /** What to notice in an example. */
  readonly note?: string;
  /** Default: as on the command line. */
  readonly epsilon?: number;
  readonly method: MethodName | 'auto';
}

export interface InstanceNode {
  readonly key: string;
  readonly label?: string;
  readonly x: number;
  readonly y: number;
  readonly attributes: Attributes;
}

export interface InstanceEdge {
  readonly key: string;
  readonly source: string;
  readonly target: string;
  readonly attributes: Attributes;
}

export interface InstanceTerms {
  readonly exponent: number;
  readonly potentialBound: number;
  readonly demand: number;
  /** The problem that the instance was reduced from, until the question is changed. */
  readonly reduction?: Attributes;
}

/** The paper's question without units, as `solveDesign` takes it. */
export interface InstanceWork extends Common {
  readonly kind: 'instance';
  readonly nodes: readonly InstanceNode[];
  readonly edges: readonly InstanceEdge[];
  /** Whether x and y are longitude and latitude. */
  readonly geographic: boolean;
  readonly source?: string;
  readonly sink?: string;
  readonly terms: InstanceTerms;
}

/** A user's file as it was dropped. */
export interface ProjectFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Tells a worker that it has read these bytes before. */
  readonly id: string;
}

/** A study as far as it has been entered. Planning checks it, so any setting may be missing or at fault. */
export type Settings = Partial<Omit<NetworkStudy, 'version' | 'title'>>;

/** What `pbnd plan` takes: files, and a study that names them and holds the edits. */
export interface StudyWork extends Common {
  readonly kind: 'study';
  readonly files: readonly ProjectFile[];
  readonly study: Settings;
  /** Whether it asks for one source and one sink, which may not be named yet. */
  readonly pair: boolean;
  /** How files were read that the work no longer has. */
  readonly remarks?: readonly string[];
}

/** All that a user has entered. It is immutable, and stored work and links hold it: see `saved.ts`. */
export type Work = InstanceWork | StudyWork;

export const BLANK_STUDY: StudyWork = {
  kind: 'study',
  title: 'Untitled scheme',
  method: 'auto',
  files: [],
  study: {},
  pair: false,
};

export const BLANK_INSTANCE: InstanceWork = {
  kind: 'instance',
  title: 'Untitled network',
  method: 'auto',
  nodes: [],
  edges: [],
  geographic: false,
  terms: { exponent: 2, potentialBound: 1, demand: 1 },
};

export const METHOD_NAMES: Readonly<Record<Work['method'], string>> = {
  auto: 'Automatic',
  path: 'Path',
  convex: 'Convex',
  'series-parallel': 'Series-parallel',
  'branch-and-bound': 'Branch and bound',
  'lambda-grid': 'λ grid (as in the paper)',
  'sp-exact': 'Exact DP (as in the paper)',
  'sp-scaling': 'Scaled DP (as in the paper)',
};

export const MEDIUM_LABELS: Readonly<Record<MediumName, string>> = {
  water: 'Water',
  hydrogen: 'Hydrogen',
  'natural-gas': 'Natural gas',
  dc: 'Power',
};

export const isWhole = (work: Work): boolean => work.kind === 'study' && !work.pair;

export const newId = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2);

export const baseName = (name: string): string => name.replace(/^.*[/\\]/, '');

/** Whether two states of the work differ at most in their names and, without units, in how they are drawn. */
export function isSameQuestion(one: Work, other: Work): boolean {
  if (one.epsilon !== other.epsilon || one.method !== other.method) return false;
  if (one.kind === 'study' || other.kind === 'study') {
    if (one.kind !== 'study' || other.kind !== 'study') return false;
    return one.files === other.files && one.study === other.study && one.pair === other.pair;
  }
  return (
    (['edges', 'source', 'sink', 'terms'] as const).every((field) => one[field] === other[field]) &&
    one.nodes.length === other.nodes.length &&
    one.nodes.every((node, index) => node.attributes === other.nodes[index].attributes)
  );
}

/** An instance stands for the problem that it was reduced from only as long as its question is not changed. */
export function withoutStaleReduction(before: Work, after: Work): Work {
  if (after.kind !== 'instance' || after.terms.reduction === undefined) return after;
  const isKept = isSameQuestion({ ...before, epsilon: after.epsilon, method: after.method }, after);
  return isKept ? after : { ...after, terms: { ...after.terms, reduction: undefined } };
}

/** What the user calls nodes and edges. */
export function nounsOf({ kind }: Work): Readonly<Record<Item['kind'], string>> {
  return kind === 'study' ? { node: 'site', edge: 'corridor' } : { node: 'node', edge: 'edge' };
}
