import { InputError, quote, requireNumber, type Attributes, type NumberRule, type Place } from '@pbnd/graph';

export interface StoredEdge {
  readonly key: string;
  readonly conductance?: number;
  readonly size?: number;
  readonly flow?: number;
  readonly cost?: number;
}

export interface StoredNode {
  readonly key: string;
  readonly potential: number;
}

/** A result as it was stored. A design written by hand or by another tool may give no more than its edges. */
export interface StoredResult {
  readonly status?: string;
  readonly edges?: readonly StoredEdge[];
  readonly nodes?: readonly StoredNode[];
  readonly cost?: number;
  readonly lowerBound?: number;
  readonly gap?: number;
  readonly potentialDrop?: number;
  readonly leastPotentialDrop?: number;
  readonly greatestDemand?: number;
}

const STATUSES = ['optimal', 'approximate', 'stopped', 'infeasible', 'error'];

function requireObject(value: unknown, field: string): Attributes {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Attributes;
  throw new InputError(`must be an object, not ${quote(value)}`, { field });
}

function readList<T>(list: unknown, field: string, read: (key: string, item: Attributes) => T): T[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list)) throw new InputError(`must be a list, not ${quote(list)}`, { field });
  return Array.from(list, (entry: unknown, index) => {
    const item = requireObject(entry, `${field}[${index}]`);
    if (typeof item.key === 'string' || typeof item.key === 'number') return read(String(item.key), item);
    throw new InputError(`must be a key, not ${quote(item.key)}`, { field: `${field}[${index}].key` });
  });
}

/** Any number passes, so that a wrong one is a fault of the design rather than of the file. */
function optionalNumber(item: Attributes, field: string, place: Place = {}): number | undefined {
  const value = item[field];
  if (value === undefined) return undefined;
  const rule: NumberRule = value === Infinity || value === 'Infinity' ? 'nonNegativeOrInfinite' : 'finite';
  return requireNumber(value, rule, { ...place, field });
}

function readEdge(key: string, item: Attributes): StoredEdge {
  const [conductance, size, flow, cost] = ['conductance', 'size', 'flow', 'cost'].map((field) =>
    optionalNumber(item, field, { edge: key }),
  );
  if (conductance === undefined && size === undefined) {
    throw new InputError('has neither a conductance nor a size; a design from pbnd solve is expected', { edge: key });
  }
  return { key, conductance, size, flow, cost };
}

export function readStoredResult(value: unknown): StoredResult {
  const result = requireObject(value, 'result');
  const { status } = result;
  if (status === undefined && 'attributes' in result) {
    throw new InputError('this is an instance, not a result; the instance comes first');
  }
  if (status !== undefined && !(typeof status === 'string' && STATUSES.includes(status))) {
    throw new InputError(`must be that of a design result, such as "optimal", not ${quote(status)}`, {
      field: 'status',
    });
  }
  if (status === undefined && result.edges === undefined) {
    throw new InputError('not a design result: it has no status and no edges');
  }
  return {
    status,
    edges: readList(result.edges, 'edges', readEdge),
    nodes: readList(result.nodes, 'nodes', (key, item) => ({
      key,
      potential: requireNumber(item.potential, 'finite', { node: key, field: 'potential' }),
    })),
    cost: optionalNumber(result, 'cost'),
    lowerBound: optionalNumber(result, 'lowerBound'),
    gap: optionalNumber(result, 'gap'),
    potentialDrop: optionalNumber(result, 'potentialDrop'),
    leastPotentialDrop: optionalNumber(result, 'leastPotentialDrop'),
    greatestDemand: optionalNumber(result, 'greatestDemand'),
  };
}
