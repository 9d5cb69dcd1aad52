import type { InputError } from '@pbnd/graph';
import { Scales } from '../answer/scales.js';
import { sizeScale } from '../media/levels.js';
import { Measures, plainMedium } from '../media/measures.js';
import type { Corridor, CorridorNetwork, ElementKind, Position } from '../network/network.js';
import type { Catalogue } from '../plan/catalogue.js';
import type { NetworkStudy } from '../study/network-study.js';
import { splitQuantity } from '../units/quantity.js';
import { fromSi, type Scale } from '../units/units.js';
import { takesPipes } from '../whole/actions.js';
import { isSupply } from '../whole/loadings.js';
import { USUAL_UNITS } from '../whole/terms.js';
import { editNetwork } from './edit-network.js';
import type { CorridorField, SiteField } from './edits.js';

type Cells<Field extends string> = Readonly<Partial<Record<Field, string | number>>>;

/** A study's network as tables, with its edits, in the units of its report. */
export interface NetworkListing {
  readonly units: Readonly<Record<'length' | 'height' | 'flow' | 'pressure' | 'size', string>>;
  readonly sites: readonly { readonly key: string; readonly cells: Cells<SiteField>; readonly supplies: boolean }[];
  readonly corridors: readonly {
    readonly key: string;
    readonly cells: Cells<CorridorField>;
    readonly route?: readonly Position[];
    readonly element?: ElementKind;
    /** Whether it takes a size from the catalogue. */
    readonly takesSizes: boolean;
  }[];
  readonly geographic: boolean;
  /** Of the edits that cannot be read, and are left out. Each names its node or edge, and its field. */
  readonly faults: readonly InputError[];
}

function inUnit(value: number | undefined, scale: Scale): number | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : Number(fromSi(value, scale).toPrecision(10));
}

/** The unit of a setting, unless it is at fault, which building the plan will tell. */
function scaleOf(text: string | undefined, find: (spelling: string) => Scale): Scale | undefined {
  try {
    return find(splitQuantity(text ?? '').unit);
  } catch {
    return undefined;
  }
}

function roughnessOf({ existing }: Corridor, isWater: boolean): string | number | undefined {
  const height = isWater ? existing?.roughnessHeight : existing?.roughness;
  return height === undefined ? existing?.roughness : `${inUnit(height, { symbol: 'mm', factor: 1e-3 })} mm`;
}

/**
 * What `readCorridors` and `readCatalogue` gave, for a program that shows it as tables. A changed cell goes into the
 * study's `edits` under the same field, with its unit.
 */
export function listNetwork(study: NetworkStudy, given: CorridorNetwork, catalogue?: Catalogue): NetworkListing {
  const faults: InputError[] = [];
  const network = editNetwork(study, given, (fault) => faults.push(fault));
  const measures = new Measures(study).adopt(network);
  const [usualFlow, usualPressure] = USUAL_UNITS[study.medium];
  const flow =
    scaleOf(network.flowUnit ? undefined : study.demand, (unit) => measures.flowScale(unit)) ??
    measures.flowScale(network.flowUnit ?? usualFlow);
  const written = network.pressureUnit ? undefined : (study.inlet ?? study.minPressure);
  const level = network.grid
    ? { symbol: '°', factor: Math.PI / 180 }
    : (scaleOf(written, (unit) => measures.pressureScale(unit)) ??
      measures.pressureScale(network.pressureUnit ?? usualPressure));
  const { length, height } = new Scales(plainMedium(study), network, level);
  const usualSize = study.medium === 'dc' ? 'mm2' : height.symbol === 'ft' ? 'in' : 'mm';
  const size = sizeScale(study.medium, catalogue && !catalogue.illustrative ? catalogue.sizeUnit : usualSize);
  return {
    units: {
      length: length.symbol,
      height: height.symbol,
      flow: flow.symbol,
      pressure: level.symbol,
      size: size.symbol,
    },
    sites: network.sites.map((site) => ({
      key: site.key,
      supplies: isSupply(site, network.grid),
      cells: {
        ...{ name: site.name, x: site.position?.[0], y: site.position?.[1] },
        elevation: inUnit(site.elevation, height),
        demand: inUnit(site.demand, flow),
        supply: inUnit(site.supply, flow),
        maxSupply: inUnit(site.maxSupply, flow),
        pressure: inUnit(site.pressure, level),
        minPressure: inUnit(site.minPressure, level),
        maxPressure: inUnit(site.maxPressure, level),
      },
    })),
    corridors: network.corridors.map((corridor) => ({
      key: corridor.key,
      route: corridor.route,
      element: corridor.element ?? corridor.station?.kind,
      takesSizes: takesPipes({ ...corridor, station: undefined }),
      cells: {
        ...{ name: corridor.name, from: corridor.from, to: corridor.to, costFactor: corridor.costFactor },
        length: inUnit(corridor.length, length),
        existing: inUnit(corridor.existing?.size, size),
        roughness: roughnessOf(corridor, study.medium === 'water'),
        minorLoss: corridor.existing?.minorLoss,
        rating: inUnit(corridor.existing?.rating, level),
        action: corridor.actions?.join(', '),
        size: corridor.sizes?.join(', '),
      },
    })),
    geographic: network.geographic,
    faults,
  };
}
