import type { Branch, PowerNetwork } from '@pbnd/network-files';
import { countOf } from '../units/format.js';
import { sitesByKey, type Draft, type DraftCorridor } from './draft.js';
import { warnOf, warnOfUnused } from './unused.js';

/** Typical of an overhead line, in Ω/m, whatever its voltage. */
const REACTANCE_PER_METRE = 0.35e-3;
const FIELDS_READ = ['version', 'baseMVA', 'bus', 'branch', 'bus_name'];

/** No real line has a tenth as much reactance as resistance; there the resistance tells the length. */
function impedanceOf({ reactance, resistance }: Branch): number {
  return Math.max(0, reactance >= resistance / 10 ? reactance : resistance);
}

function unusedParts({ buses, branches }: PowerNetwork, text: string): string[] {
  const fields = Array.from(text.matchAll(/^[ \t]*mpc\.(\w+)/gmu), ([, name]) => name);
  return warnOfUnused('item', [
    { name: 'PD', used: buses.every(({ demand }) => demand === 0) },
    { name: 'VMIN and VMAX' },
    { name: 'RATE_A', used: branches.every(({ rating }) => rating === Infinity) },
    ...['gen', ...fields].map((name) => ({ name: `mpc.${name}`, used: FIELDS_READ.includes(name) })),
  ]);
}

export interface MatpowerSettings {
  readonly resistivity: number;
  /** In V: the voltage where the case gives none. */
  readonly inlet: number;
}

/** A case has neither lengths nor cross-sections. They follow from each line's reactance and resistance. */
export function draftFromMatpower(
  network: PowerNetwork,
  text: string,
  { resistivity, inlet }: MatpowerSettings,
): Draft {
  const { buses, branches, baseMVA } = network;
  const kilovolts = new Map(buses.map(({ key, baseKV }) => [key, baseKV > 0 ? baseKV : inlet / 1000]));
  const isLine = (branch: Branch): boolean =>
    branch.tap === 1 &&
    branch.shift === 0 &&
    impedanceOf(branch) > 0 &&
    kilovolts.get(branch.from) === kilovolts.get(branch.to);
  const corridors = branches.flatMap((branch): DraftCorridor[] => {
    const { key, from, to, resistance, inService } = branch;
    if (!isLine(branch)) return inService ? [{ key, from, to, length: 0 }] : [];
    const ohms = (kilovolts.get(from) ?? 0) ** 2 / baseMVA;
    const length = (impedanceOf(branch) * ohms) / REACTANCE_PER_METRE;
    const existing = inService && resistance > 0 ? { size: (resistivity * length) / (resistance * ohms) } : undefined;
    return [{ key, from, to, length, existing }];
  });
  const warn = (test: (branch: Branch) => boolean, remark: string): string[] =>
    warnOf(
      'branch',
      branches.filter(test).map(({ key }) => key),
      remark,
    );
  const unrated = buses.filter(({ baseKV }) => !(baseKV > 0)).length;
  const warnings = [
    ...network.warnings,
    ...unusedParts(network, text),
    ...warn(
      (it) => !isLine(it) && it.inService,
      'no line but a transformer, capacitor or tie, taken as a connection without loss or cost',
    ),
    ...warn((it) => !isLine(it) && !it.inService, 'out of service, and left out'),
    ...warn((it) => isLine(it) && !it.inService, 'out of service, so there is no existing line to reuse'),
    ...warn(
      (it) => isLine(it) && it.inService && it.resistance <= 0,
      'without resistance to tell a cross-section, so there is no existing line to reuse',
    ),
    ...(unrated > 0
      ? [`the inlet voltage is taken as the base voltage of ${countOf(unrated, 'node')} without one`]
      : []),
  ];
  const assumptions = [
    `A line's length is estimated from its reactance, or for lack of that its resistance, at ${REACTANCE_PER_METRE * 1000} Ω/km; as a DC line it keeps its resistance for each conductor.`,
  ];
  const sites = sitesByKey(buses.map(({ key, name }) => ({ key, name: name?.replace(/\s+/gu, ' ') })));
  return { sites, corridors, assumptions, warnings };
}
