import { epanetUnits, writeEpanet, type EpanetUnits, type WaterNode } from '@pbnd/network-files';
import { findIslands } from '../../network/islands.js';
import type { Built, Running } from '../built.js';
import type { NetworkContext } from '../network-plan.js';
import { ModelText } from './model-text.js';

/** A model that has every node of a design, but not yet its links. */
export interface BaseModel {
  readonly text: ModelText;
  readonly units: EpanetUnits;
  /** By the keys of the plan's nodes. */
  readonly nodeIds: ReadonlyMap<string, string>;
}

/** For a network from tables: its first loading. A part without a held node gets its largest supply as a reservoir. */
function fromNothing({ terms, laws }: NetworkContext, built: readonly Built[], running: Running): BaseModel {
  const islands = findIslands({ corridors: built.map(({ slot }) => slot.corridor) });
  const isHeld = (key: string): boolean => running.duty(key)?.attributes.fixedPotential !== undefined;
  const rank = (key: string): number => (isHeld(key) ? Infinity : (running.nodes.get(key)?.balance ?? 0));
  const anchors = new Map<string, string>();
  for (const [key, root] of islands) if (rank(key) >= rank(anchors.get(root) ?? key)) anchors.set(root, key);
  const nodes = [...islands].map(([key, root]): WaterNode => {
    const { potential: head, balance = 0 } = running.nodes.get(key) ?? {};
    const [x, y] = terms.sites.get(key)?.position ?? [];
    const common = { key, elevation: terms.elevation(key) ?? 0, x, y };
    const own = running.duty(key)?.attributes.balance ?? balance;
    return isHeld(key) || anchors.get(root) === key
      ? { ...common, kind: 'reservoir', head, demand: 0 }
      : { ...common, kind: 'junction', demand: 0 - own };
  });
  const { title = '' } = terms.study;
  const text = new ModelText(writeEpanet({ title, headloss: laws.headloss ?? 'hazen-williams', nodes, pipes: [] }));
  const nodeIds = (['junction', 'reservoir'] as const).flatMap((wanted) => {
    const ids = text.idsIn(`${wanted.toUpperCase()}S`);
    return nodes.filter(({ kind }) => kind === wanted).map(({ key }, at) => [key, ids[at]] as const);
  });
  return { text, units: epanetUnits('LPS'), nodeIds: new Map(nodeIds) };
}

/** The user's own model if there is one, with a junction for each node that the plan has added. */
export function baseModel(context: NetworkContext, built: readonly Built[], running: Running): BaseModel {
  const { terms, slots, sourcePumps } = context;
  const { model } = terms.network;
  if (model === undefined) return fromNothing(context, built, running);
  const [text, units] = [new ModelText(model.text), epanetUnits(model.flowUnit)];
  const nodeIds = new Map(
    ['JUNCTIONS', 'RESERVOIRS', 'TANKS'].flatMap((name) => text.idsIn(name).map((id) => [id, id])),
  );
  // The file's reservoir becomes the intake of its new pump.
  for (const [source, pump] of sourcePumps) {
    if (nodeIds.delete(source)) nodeIds.set(slots.get(pump)?.corridor.from ?? source, source);
  }
  for (const key of built.flatMap(({ slot: { corridor } }) => [corridor.from, corridor.to])) {
    if (nodeIds.has(key)) continue;
    const [id, { position, demand = 0 } = {}] = [text.freshId(key), terms.sites.get(key)];
    nodeIds.set(key, id);
    text.add('JUNCTIONS', [id, (terms.elevation(key) ?? 0) / units.length, demand / units.flow]);
    if (position) text.add('COORDINATES', [id, ...position]);
  }
  return { text, units, nodeIds };
}
