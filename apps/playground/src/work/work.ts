import type { MethodName } from '@pbnd/design-solvers';
import type { Attributes } from '@pbnd/graph';
import type { CorridorNetwork, PricedSize, Study } from '@pbnd/planning';

export interface NetworkNode {
  readonly key: string;
  readonly label?: string;
  readonly x: number;
  readonly y: number;
  /** In a plan, `elevation` in metres. */
  readonly attributes: Attributes;
}

export interface NetworkEdge {
  readonly key: string;
  readonly source: string;
  readonly target: string;
  /** In a plan, the fields of a `Corridor`; otherwise the costs of a candidate edge. */
  readonly attributes: Attributes;
}

/** A question without units, as `solveDesign` takes it. */
export interface ModelTerms {
  readonly kind: 'model';
  readonly exponent: number;
  readonly potentialBound: number;
  readonly demand: number;
  /** The problem that the instance was reduced from, until the question is changed. */
  readonly reduction?: Attributes;
}

type ReadingSetting = 'version' | 'title' | 'corridors' | 'nodes' | 'columns' | 'snap' | 'source' | 'sink';

/** What is left of a study once its files have been read. */
export interface PlanSettings extends Omit<Study, ReadingSetting | 'catalogue'> {
  readonly catalogue?: readonly PricedSize[];
}

/** A question in physical units. */
export interface PlanTerms extends Pick<CorridorNetwork, 'crs' | 'lengthUnit' | 'assumptions' | 'warnings'> {
  readonly kind: 'plan';
  readonly settings: PlanSettings;
}

export type Terms = ModelTerms | PlanTerms;

/** All that a user has entered. It is immutable and plain JSON, and stored work and links hold it: see `saved.ts`. */
export interface Work {
  readonly title: string;
  /** What to notice in an example. */
  readonly note?: string;
  readonly nodes: readonly NetworkNode[];
  readonly edges: readonly NetworkEdge[];
  /** Whether x and y are longitude and latitude. */
  readonly geographic: boolean;
  readonly source?: string;
  readonly sink?: string;
  readonly terms: Terms;
  readonly epsilon: number;
  readonly method: MethodName | 'auto';
}

export const BLANK_WORK: Work = {
  title: 'Untitled network',
  nodes: [],
  edges: [],
  geographic: false,
  terms: { kind: 'model', exponent: 2, potentialBound: 1, demand: 1 },
  epsilon: 0.01,
  method: 'auto',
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

/** Whether two states of the work differ at most in how they are drawn and named. */
export function isSameQuestion(one: Work, other: Work): boolean {
  const sameFields = (['edges', 'source', 'sink', 'terms', 'epsilon', 'method'] as const).every(
    (field) => one[field] === other[field],
  );
  return (
    sameFields &&
    one.nodes.length === other.nodes.length &&
    one.nodes.every((node, index) => node.attributes === other.nodes[index].attributes)
  );
}

/** An instance stands for the problem that it was reduced from only as long as its question is not changed. */
export function withoutStaleReduction(before: Work, after: Work): Work {
  if (after.terms.kind !== 'model' || after.terms.reduction === undefined) return after;
  const isKept = isSameQuestion({ ...before, epsilon: after.epsilon, method: after.method }, after);
  return isKept ? after : { ...after, terms: { ...after.terms, reduction: undefined } };
}
