import type { EdgeBehaviour, EdgeLimits } from '@pbnd/network-design';
import type { EpanetFlowUnit } from '@pbnd/network-files';
import type { FlowEdgeAttributes } from '@pbnd/potential-flow';
import type { BuildAction } from '../study/network-study.js';

/** Longitude and latitude in degrees, or x and y on a plane. */
export type Position = readonly [number, number];

/**
 * What a whole network asks of a node. A flow is in kg/s for a gas, m³/s for water, and W for power (A if the network's
 * `flowUnit` is one of current). A pressure is in Pa (absolute) for a gas, m above the ground for water, and V for DC.
 */
export interface SiteLoad {
  /** Negative for a fixed inflow, which then scales with the demands. */
  readonly demand?: number;
  /** A fixed inflow. At a held node, or if no node could make up a difference, it is the most that may enter. */
  readonly supply?: number;
  /** In place of `supply`: the operator chooses, by default from 0 and without end. Negative where it may be drawn. */
  readonly minSupply?: number;
  readonly maxSupply?: number;
  /** The node is held at this pressure, and gives or takes what is needed unless its supply is limited. */
  readonly pressure?: number;
  readonly minPressure?: number;
  readonly maxPressure?: number;
}

/** One state in which the network must work. */
export interface Loading {
  readonly name: string;
  /** What differs from the sites' own values. */
  readonly sites: readonly (SiteLoad & { readonly key: string })[];
}

/** A corridor that is not a pipe or line. */
export type ElementKind = 'pump' | 'compressor' | 'regulator' | 'valve' | 'resistor' | 'transformer';

/**
 * A law as `designNetwork` reads it, from `from` to `to`. Flow and potential are in kg/s and bar² for a gas, m³/s and m
 * for water, A and V for DC, and MW and radians in a grid.
 */
export type EdgeLaw = EdgeBehaviour & Pick<FlowEdgeAttributes, 'pump' | 'regulator' | 'checkValve'>;

/** Something that may be built at a price of its own, in the network's `money`. */
export interface Candidate {
  readonly label?: string;
  readonly cost: number;
  readonly law: EdgeLaw;
  /** For the report: the inner diameter in m. */
  readonly size?: number;
}

/** A booster, compressor or regulator. It stands at the corridor's `from` end, and is bypassed where it is not built. */
export interface Station {
  readonly kind: 'pump' | 'compressor' | 'regulator';
  /** In the network's `money`. Without one, the station is there already. */
  readonly cost?: number;
  /** Of a pump, in m. Default: the study's. */
  readonly maxLift?: number;
  /** Of a compressor's pressures. */
  readonly maxRatio?: number;
}

/** The like circuits of a corridor in a grid. */
export interface Circuits {
  readonly existing: number;
  readonly mostNew: number;
  /** Of one circuit, per unit on 100 MVA. */
  readonly reactance: number;
  /** Of one circuit, in W. */
  readonly limit?: number;
  /** Of a new one, in the network's `money`. */
  readonly cost: number;
}

/** The wall and the fittings of a pipe. */
export type Wall = Pick<ExistingPipe, 'roughness' | 'roughnessHeight' | 'manning' | 'minorLoss'>;

/** What a whole network asks of a corridor. With a `law`, `candidates` or `circuits` it takes no catalogue pipe. */
export interface CorridorTerms {
  /** What the user allows in this very corridor. */
  readonly actions?: readonly BuildAction[];
  /** What the kind of file implies where nobody says. Default: a new pipe may be laid, beside any that exists. */
  readonly usualActions?: readonly BuildAction[];
  /** The labels of the catalogue's sizes that it may take. Default: all. */
  readonly sizes?: readonly string[];
  /** The new pipes of corridors with the same name here share a size. */
  readonly group?: string;
  readonly tags?: readonly string[];
  /** In m/s. */
  readonly maxVelocity?: number;
  /** Of pressure, for each metre. */
  readonly maxLoss?: number;
  /** Of a pipe that is sized here, unless the catalogue or the study gives a roughness. */
  readonly wall?: Wall;
  /** It is out of service at the start, and left as it is. */
  readonly closed?: boolean;
  readonly element?: ElementKind;
  /** Of what exists here. It is always kept, and `existing` then only describes it. */
  readonly law?: EdgeLaw;
  /** They hold for each thing that stands here, in the units of a law. */
  readonly limits?: EdgeLimits & Pick<EdgeLaw, 'checkValve'>;
  /** At most one is built, beside what exists; exactly one if the `actions` are just `size`. */
  readonly candidates?: readonly Candidate[];
  readonly station?: Station;
  readonly circuits?: Circuits;
}

/** The EPANET file that a network was read from. */
export interface SourceModel {
  readonly text: string;
  readonly flowUnit: EpanetFlowUnit;
  /** The metres of head in its unit of pressure. */
  readonly pressureHead: number;
  /** The junctions with a demand that its pattern makes 0 at the start. */
  readonly laterDemands?: readonly string[];
  /**
   * What one steady state does not show. `patterns`: demands and heads vary, whatever the design. `period`: tanks or
   * controls make later states depend on the design. `start`: even the first state has parts that the solver lacks.
   */
  readonly dynamics?: 'patterns' | 'period' | 'start';
}

/** What only a whole network has. */
export interface NetworkTerms {
  /** Beside the usual one, which the sites themselves give. */
  readonly loadings?: readonly Loading[];
  /** For the medium dc: an AC grid by DC load flow, whose potentials are angles. A held `pressure` is an angle. */
  readonly grid?: boolean;
  /** For water. Default: Darcy-Weisbach if all walls that are given are heights, and else Hazen-Williams. */
  readonly headloss?: 'hazen-williams' | 'darcy-weisbach' | 'manning';
  /** For natural gas: the file's own, in K, kg/mol and Pa. The study's `temperature` wins over this one. */
  readonly gas?: Readonly<Record<'molarMass' | 'criticalPressure' | 'criticalTemperature' | 'temperature', number>>;
  /** Kinematic, in m²/s. */
  readonly viscosity?: number;
  /** Of new and relined pipes, where nothing else gives one. */
  readonly wall?: Wall;
  /** The units in which to report. */
  readonly flowUnit?: string;
  readonly pressureUnit?: string;
  /** The sizes in SI of units that the file defines in its own way, by their symbols. */
  readonly unitFactors?: Readonly<Record<string, number>>;
  /** Of the corridors' own prices, such as "kEUR". Default: that of the catalogue, or none. */
  readonly money?: string;
  readonly model?: SourceModel;
}

export interface Site extends SiteLoad {
  readonly key: string;
  readonly name?: string;
  readonly position?: Position;
  /** In metres. */
  readonly elevation?: number;
  /** Drawn here, on top of the demand, in a loading of its own. */
  readonly fireFlow?: number;
  readonly tags?: readonly string[];
}

/** A pipe or line that is there already. */
export interface ExistingPipe {
  /** The inner diameter in m, or a conductor's cross-section in m². */
  readonly size: number;
  /** In m for a gas, the Hazen-Williams C for water. Default: as the study's `roughness` says. */
  readonly roughness?: number;
  /** For water, in place of a C: the roughness in m, by Darcy-Weisbach. */
  readonly roughnessHeight?: number;
  /** For water, in place of a C: Manning's n. */
  readonly manning?: number;
  /** For water: the velocity heads that its fittings lose. */
  readonly minorLoss?: number;
  /** The greatest allowed pressure: in Pa (absolute) for a gas, in m of head for water. */
  readonly rating?: number;
}

/** A place where pipes may be laid. One of length 0 is a connection without loss or cost. */
export interface Corridor extends CorridorTerms {
  readonly key: string;
  readonly name?: string;
  readonly from: string;
  readonly to: string;
  /** In metres. */
  readonly length: number;
  /** Multiplies every price in this corridor. Default: 1. */
  readonly costFactor?: number;
  readonly existing?: ExistingPipe;
  /** The course on the map, ends included. Default: a straight line. */
  readonly route?: readonly Position[];
  /** Of each point of a `route` that runs from `from` to `to`, in metres. */
  readonly elevations?: readonly number[];
}

/** The candidates of a study, as plain data in SI units. A site on no corridor is a landmark. */
export interface CorridorNetwork extends NetworkTerms {
  readonly sites: readonly Site[];
  readonly corridors: readonly Corridor[];
  /** Whether positions are longitude and latitude. */
  readonly geographic: boolean;
  /** Their reference system as GeoJSON's `crs` member, if the file names one. */
  readonly crs?: Readonly<Record<string, unknown>>;
  /** The unit in which to report lengths. Default: km. */
  readonly lengthUnit?: string;
  /** How the input was understood, for the report. */
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}
