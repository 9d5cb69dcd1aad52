import type { InputFile } from '@pbnd/network-files';
import { editNetwork } from '../edits/edit-network.js';
import { readDuty } from '../media/duty.js';
import type { PlanOptions } from '../network/memory.js';
import type { CorridorNetwork } from '../network/network.js';
import { readCorridors } from '../network/read-corridors.js';
import { withFileSettings } from '../study/file-settings.js';
import type { NetworkStudy } from '../study/network-study.js';
import { checkNetworkStudy, isSimpleStudy } from '../study/read-study.js';
import type { Study } from '../study/study.js';
import { buildNetworkPlan, type NetworkPlan } from '../whole/network-plan.js';
import { buildSimplePlan, type Plan } from './build-plan.js';
import { readCatalogue, type Catalogue } from './catalogue.js';

/** The design instance of a study whose network and catalogue have been read, and perhaps edited. */
export function buildPlan(settings: Study, network: CorridorNetwork, catalogue: Catalogue, options?: PlanOptions): Plan;
export function buildPlan(
  settings: NetworkStudy,
  network: CorridorNetwork,
  catalogue: Catalogue,
  options?: PlanOptions,
): Plan | NetworkPlan;
export function buildPlan(
  settings: NetworkStudy,
  network: CorridorNetwork,
  catalogue: Catalogue,
  options: PlanOptions = {},
): Plan | NetworkPlan {
  const study = checkNetworkStudy(settings);
  const edited = editNetwork(study, network);
  if (!isSimpleStudy(study)) return buildNetworkPlan(study, edited, catalogue, options);
  const corridors = edited.corridors.filter(({ actions }) => actions?.join() !== 'omit');
  return buildSimplePlan(study, { ...edited, corridors }, catalogue, options);
}

/** Reads the files that a study names and builds its design instance. */
export function preparePlan(settings: Study, files: readonly InputFile[], options?: PlanOptions): Plan;
export function preparePlan(
  settings: NetworkStudy,
  files: readonly InputFile[],
  options?: PlanOptions,
): Plan | NetworkPlan;
export function preparePlan(
  settings: NetworkStudy,
  files: readonly InputFile[],
  options: PlanOptions = {},
): Plan | NetworkPlan {
  const given = checkNetworkStudy(settings);
  // Faults in the settings come first, and without the name of a file.
  if (isSimpleStudy(given)) readDuty(given);
  const study = withFileSettings(given, files);
  return buildPlan(study, readCorridors(study, files, options), readCatalogue(study, files), options);
}
