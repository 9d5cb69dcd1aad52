import type { DesignResult } from '@pbnd/graph';
import type { CorridorNetwork, ElementKind, Position } from '../network/network.js';
import type { MediumName } from '../study/study.js';

export type PipeFigure =
  'diameter' | 'crossSection' | 'conductance' | 'length' | 'flow' | 'velocity' | 'currentDensity' | 'cost';
export type NodeFigure = 'elevation' | 'head' | 'pressure' | 'voltage' | 'potential';

/** One pipe or line; those that lie side by side have the same `corridor`. It points along its flow, if any. */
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
  /** This and what follows are only in a whole network. A `reused` pipe is kept or relined. */
  readonly work?: Work;
  /** If it is not a pipe or line. */
  readonly element?: ElementKind;
  readonly material?: string;
  /** Of a link that is split between two sizes: where this one begins and ends, as shares of the way from `from`. */
  readonly stretch?: readonly [number, number];
  /** Of a pump whose lift was chosen: in the unit of head, and the kW that it draws. */
  readonly lift?: number;
  readonly power?: number;
  /** The part of `cost` that is the present value of its energy. */
  readonly energyCost?: number;
  /** The flow as a share of the most that it may carry, if there is such a limit. */
  readonly utilisation?: number;
  /** In the loading that is shown. */
  readonly outOfService?: boolean;
}

/** What is done to a pipe: it is laid, laid beside another or in its place, relined, or kept as it is. */
export type Work = 'new' | 'parallel' | 'replace' | 'reline' | 'keep';

export interface ReportNode extends Readonly<Partial<Record<NodeFigure, number>>> {
  readonly key: string;
  readonly name?: string;
  readonly position?: Position;
  /** If this is the source or sink because it is the node nearest a point: that point. */
  readonly nearestTo?: Position;
  /** This and what follows are only in a whole network. */
  readonly role?: 'supply' | 'demand' | 'junction';
  /** What leaves and what enters here, in the unit of flow. */
  readonly demand?: number;
  readonly supply?: number;
  /** Whether its pressure or voltage is given, as at a reservoir. */
  readonly held?: boolean;
  /** The limits on its pressure or voltage. */
  readonly least?: number;
  readonly greatest?: number;
}

/** The pipes of one kind and size, added up. */
export interface BillLine {
  readonly kind: ReportPipe['kind'];
  readonly size?: string;
  readonly count: number;
  readonly length?: number;
  /** Without energy. */
  readonly cost: number;
  readonly work?: Work;
  readonly element?: ElementKind;
}

/** A limit at a node or in a corridor, and how the design stands to it in one loading. */
export interface ReportLimit {
  readonly limit: 'minPressure' | 'maxPressure' | 'rating' | 'velocity' | 'loss' | 'flow' | 'demand' | 'supply' | 'law';
  readonly loading: string;
  readonly node?: string;
  readonly corridor?: string;
  /** The keys of that corridor's two nodes. */
  readonly ends?: readonly [string, string];
  /** What is reached and what is allowed. A shortfall may have only its `margin`. */
  readonly value?: number;
  readonly bound?: number;
  /** What is to spare; negative for a shortfall. */
  readonly margin: number;
  readonly unit: string;
  /** All of that for people, without the loading: `least pressure at "Mill": 20.1 m against 20 m`. */
  readonly text: string;
}

/** The network in one loading. `inLoading` puts it in the place of the report's own. */
export interface LoadingState {
  /** The node that is nearest its least pressure, and the supply that its `profile` starts from. */
  readonly sink: string;
  readonly source: string;
  /** In the order of the report's nodes. */
  readonly nodes: readonly Omit<ReportNode, 'key' | 'name' | 'position' | 'role'>[];
  /** In the order of the report's pipes. A flow is negative where it runs from `to` to `from`. */
  readonly pipes: readonly Pick<ReportPipe, 'flow' | 'velocity' | 'currentDensity' | 'utilisation' | 'outOfService'>[];
  readonly profile: readonly ProfilePoint[];
}

export interface ReportLoading {
  readonly name: string;
  /** In all, in the unit of flow. */
  readonly demand: number;
  /** The limit that it comes nearest to. */
  readonly tightest?: ReportLimit;
  /** Of many loadings, only the first and the tightest two dozen have one. */
  readonly state?: LoadingState;
}

/** A point of the route that carries the most flow to the sink. */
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

/**
 * A result in the user's own terms, as plain data. Without a design, it has no pipes, and only the nodes that supply,
 * take or fall short. A whole network is one that has `loadings`: its `sink` is the critical node, its `source` the
 * supply that feeds that most, and its `demand` the total. In a grid, a node's `potential` is its angle.
 */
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
  readonly loadings?: readonly ReportLoading[];
  /** The name of the loading that `pipes`, `nodes` and `profile` show: the first, unless `inLoading` chose another. */
  readonly loading?: string;
  /** The limits that bind or nearly do, the tightest first, each in the loading where it is tightest. */
  readonly limits?: readonly ReportLimit[];
  /** If infeasible: what the closest design misses, the worst first, and what would help. */
  readonly shortfalls?: readonly ReportLimit[];
  readonly remedies?: readonly string[];
  /** They add up to `cost`. Energy is a present value. */
  readonly capitalCost?: number;
  readonly energyCost?: number;
  /** For water: the text of the design's EPANET model. It is no part of the report's JSON. */
  readonly model?: string;
}
