import { closestName, quote, requireNode, type Attributes, type FlatGraph } from '@pbnd/graph';
import { Fields, type Doubts } from './fields.js';
import type { NodeLimits, Scenario } from './question.js';

export const NODE_NAMES = ['balance', 'minBalance', 'maxBalance', 'fixedPotential', 'minPotential', 'maxPotential'];
const NOT_ON_NODES = ['demand', 'supply', 'potential', 'capacity'];

function readNode(fields: Fields, node: number, limits: NodeLimits, doubts: Doubts): void {
  const balance = fields.number('balance', 'finite') ?? 0;
  const held = fields.number('fixedPotential', 'finite');
  const isChosen = held !== undefined || fields.has('minBalance') || fields.has('maxBalance');
  if (isChosen && balance !== 0) {
    doubts.add(fields.place('balance'), 'is ignored beside a fixedPotential, minBalance or maxBalance');
  }
  [limits.minBalance[node], limits.maxBalance[node]] = isChosen
    ? fields.range('minBalance', 'maxBalance')
    : [balance, balance];
  const [least, most] = fields.range('minPotential', 'maxPotential');
  if (held !== undefined && (held < least || held > most)) {
    doubts.add(fields.place('fixedPotential'), "lies outside the node's own limits, which are ignored");
  }
  limits.minPotential[node] = held ?? least;
  limits.maxPotential[node] = held ?? most;
}

function limitsOf(make: (name: keyof NodeLimits) => Float64Array): NodeLimits {
  return {
    minBalance: make('minBalance'),
    maxBalance: make('maxBalance'),
    minPotential: make('minPotential'),
    maxPotential: make('maxPotential'),
  };
}

function readOutages(scenario: Fields, edgeIndex: ReadonlyMap<string, number>): Set<number> {
  const edges = scenario.list('outages').map((key, index) => {
    const field = `outages[${index}]`;
    if (typeof key !== 'string' && typeof key !== 'number') {
      return scenario.fail(field, `must be the key of an edge, not ${quote(key)}`);
    }
    const edge = edgeIndex.get(String(key));
    if (edge !== undefined) return edge;
    const near = closestName(String(key), edgeIndex.keys());
    const hint = near === undefined ? '' : `; did you mean ${quote(near)}?`;
    return scenario.fail(field, `there is no edge ${quote(key)}${hint}`);
  });
  return new Set(edges);
}

export function readScenarios(
  graph: FlatGraph,
  attributes: { readonly graph: Fields; readonly nodes: readonly Attributes[] },
  doubts: Doubts,
): Scenario[] {
  const given = limitsOf(() => new Float64Array(graph.nodeCount));
  attributes.nodes.forEach((values, node) => {
    const fields = new Fields(values, { node: graph.nodeKeys[node] });
    doubts.checkNames(fields, NODE_NAMES, NOT_ON_NODES);
    if (fields.list('emitters').length > 0)
      doubts.add(fields.place('emitters'), 'are ignored; add their flow to the demand');
    if (fields.has('pressureDriven'))
      doubts.add(fields.place('pressureDriven'), 'is ignored: a design meets all demand');
    readNode(fields, node, given, doubts);
  });
  if (!attributes.graph.has('scenarios')) return [{ name: 'default', ...given, outages: new Set() }];

  const scenarios = attributes.graph.objects('scenarios');
  if (scenarios.length === 0) attributes.graph.fail('scenarios', 'must list at least one scenario, or be left out');
  const edgeIndex = new Map(graph.edgeKeys.map((key, edge) => [key, edge]));
  return scenarios.map((scenario, index) => {
    scenario.allowOnly(['name', 'nodes', 'outages']);
    const name = scenario.values.name ?? index + 1;
    if (typeof name !== 'string' && typeof name !== 'number') {
      return scenario.fail('name', `must be a text, not ${quote(name)}`);
    }
    const changes = scenario.objects('nodes');
    const limits = changes.length > 0 ? limitsOf((limit) => given[limit].slice()) : given;
    const changed = new Set<number>();
    changes.forEach((change, position) => {
      change.allowOnly(['key', ...NODE_NAMES]);
      const path = `scenarios[${index}].nodes[${position}].`;
      const node = requireNode(graph, change.values.key, `${path}key`);
      if (changed.has(node)) change.fail('key', `${quote(change.values.key)} stands twice in this scenario`);
      changed.add(node);
      const merged = { ...attributes.nodes[node], ...change.values };
      readNode(new Fields(merged, { node: graph.nodeKeys[node] }, path), node, limits, doubts);
    });
    return { name: String(name), ...limits, outages: readOutages(scenario, edgeIndex) };
  });
}
