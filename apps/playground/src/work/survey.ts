import type { InputFacts, Place } from '@pbnd/graph';
import type { ElementKind, NetworkListing, Position, PricedSize } from '@pbnd/planning';
import type { InstanceWork, Settings } from './work.js';

/** Why a task failed. `message` names the place, and `reason` is for showing there. */
export interface Fault {
  readonly message: string;
  readonly reason: string;
  readonly place: Place;
  readonly facts?: InputFacts;
}

export interface Row {
  readonly key: string;
  readonly cells: Readonly<Record<string, unknown>>;
}

export interface SurveyNode extends Row {
  readonly label?: string;
  readonly x: number;
  readonly y: number;
  readonly supplies?: boolean;
}

export interface SurveyEdge extends Row {
  /** Empty in a new row that has none yet. */
  readonly source: string;
  readonly target: string;
  readonly route?: readonly Position[];
  readonly element?: ElementKind;
  readonly takesSizes?: boolean;
}

export interface PriceList {
  readonly rows: readonly PricedSize[];
  /** What a pin calls each size. */
  readonly labels: readonly string[];
  readonly unit: string;
  readonly illustrative: boolean;
}

/** What the page draws and lists: the network that the work describes, whether or not it can be solved. */
export interface Survey {
  readonly nodes: readonly SurveyNode[];
  readonly edges: readonly SurveyEdge[];
  readonly geographic: boolean;
  readonly faults: readonly Fault[];
  /** The rest is for a study, and most of it only once the medium is known. */
  readonly units?: NetworkListing['units'];
  readonly prices?: PriceList;
  /** What the files say where the study does not. */
  readonly defaults?: Settings;
  readonly mediumIsFixed?: boolean;
  readonly isGrid?: boolean;
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}

export const EMPTY_SURVEY: Survey = { nodes: [], edges: [], geographic: false, faults: [] };

export function surveyInstance({ nodes, edges, geographic }: InstanceWork): Survey {
  return {
    nodes: nodes.map(({ key, label, x, y }) => ({ key, label, x, y, cells: { name: label, x, y } })),
    edges: edges.map(({ key, source, target, attributes }) => ({
      ...{ key, source, target },
      cells: { ...attributes, from: source, to: target },
    })),
    geographic,
    faults: [],
  };
}

/** Whether the page can ask for what is missing, so that the file itself is not at fault. */
export function isAskable({ facts }: Fault): boolean {
  return ['missing-value', 'missing-file', 'missing-column', 'ambiguous-column', 'missing-unit'].includes(
    facts?.fault ?? '',
  );
}
