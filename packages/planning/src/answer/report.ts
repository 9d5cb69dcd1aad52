import type { DesignResult } from '@pbnd/graph';
import type { CorridorNetwork, Position } from '../network/network.js';
import type { MediumName } from '../study/study.js';

export type PipeFigure =
  'diameter' | 'crossSection' | 'conductance' | 'length' | 'flow' | 'velocity' | 'currentDensity' | 'cost';
export type NodeFigure = 'elevation' | 'head' | 'pressure' | 'voltage' | 'potential';

/** One pipe or line; those that lie side by side have the same `corridor`. It points along its flow. */
export interface ReportPipe extends Readonly<Partial<Record<PipeFigure, number>>> {
  /** The key of its corridor, or of its edge in an instance without units. */
  readonly corridor: string;
  readonly name?: string;
  readonly from: string;
  readonly to: string;
  /** A `connection` has no length, loss or cost. */
  readonly kind: 'new' | 'reused' | 'connection';
  /** The size as the catalogue names it. */
  readonly size?: string;
  readonly flow: number;
  readonly cost: number;
  /** In m for a gas, the Hazen-Williams C for water. */
  readonly roughness?: number;
  readonly route?: readonly Position[];
}

export interface ReportNode extends Readonly<Partial<Record<NodeFigure, number>>> {
  readonly key: string;
  readonly name?: string;
  readonly position?: Position;
  /** If this is the source or sink because it is the node nearest a point: that point. */
  readonly nearestTo?: Position;
}

/** The pipes of one kind and size, added up. */
export interface BillLine {
  readonly kind: ReportPipe['kind'];
  readonly size?: string;
  readonly count: number;
  readonly length?: number;
  readonly cost: number;
}

/** A point of the route that carries the most flow. */
export interface ProfilePoint extends Readonly<Partial<Record<NodeFigure, number>>> {
  /** From the source, in the unit of length; without one, in edges. */
  readonly distance: number;
  /** Absent between nodes. */
  readonly node?: string;
}

/** What a map shows behind the design. */
export interface Backdrop {
  readonly routes: readonly (readonly Position[])[];
  readonly landmarks: readonly { readonly name: string; readonly position: Position }[];
}

/** A result in the user's own terms, as plain data. Without a design, it has no pipes and only two nodes. */
export interface DesignReport {
  readonly version: 1;
  readonly title: string;
  /** Absent for an instance without units. */
  readonly medium?: MediumName;
  readonly status: DesignResult['status'];
  readonly method: string;
  readonly cost?: number;
  readonly lowerBound?: number;
  readonly gap?: number;
  readonly seconds: number;
  /** Why there is no design, and what would give one. */
  readonly reason?: string;
  readonly source: string;
  readonly sink: string;
  readonly demand: number;
  /** The least pressure or voltage that the sink may have. */
  readonly outlet?: number;
  /** If infeasible: the most that arrives with everything built. */
  readonly greatestDemand?: number;
  /** If infeasible: the pressure or voltage at the source that would carry the demand with everything built. */
  readonly leastInlet?: number;
  /** The unit of each figure that this report has; an empty text where there is none. */
  readonly units: Readonly<Partial<Record<PipeFigure | NodeFigure, string>>>;
  readonly summary: readonly { readonly label: string; readonly value: string }[];
  readonly bill: readonly BillLine[];
  /** From the source to the sink. */
  readonly pipes: readonly ReportPipe[];
  readonly nodes: readonly ReportNode[];
  readonly profile: readonly ProfilePoint[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** Whether positions are longitude and latitude. */
  readonly geographic: boolean;
  readonly crs?: CorridorNetwork['crs'];
  readonly backdrop: Backdrop;
}
