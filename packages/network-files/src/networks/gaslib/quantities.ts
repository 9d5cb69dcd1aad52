import { InputError, quote, requireNumber, type NumberRule } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { childNamed, requireAttribute, type XmlElement } from '../xml/parse-xml.js';

export const BAR = 1e5;
/** GasLib's usual unit of flow, in m³/s. */
export const THOUSAND_CUBIC_METRES_AN_HOUR = 1000 / 3600;

type Conversion = readonly [factor: number, offset?: number];

/** From GasLib's names of units to SI. */
const UNITS = {
  length: { m: [1], meter: [1], km: [1000], cm: [0.01], mm: [0.001] },
  pressure: { bar: [BAR], barg: [BAR, 101_325], Pa: [1] },
  temperature: { K: [1], Celsius: [1, 273.15], Fahrenheit: [5 / 9, 273.15 - (32 * 5) / 9] },
  flow: { '1000m_cube_per_hour': [THOUSAND_CUBIC_METRES_AN_HOUR], m_cube_per_hour: [1 / 3600], m_cube_per_s: [1] },
  density: { kg_per_m_cube: [1] },
  molarMass: { kg_per_kmol: [0.001] },
  calorificValue: { MJ_per_m_cube: [1e6] },
} satisfies Record<string, Record<string, Conversion>>;

type Kind = keyof typeof UNITS;

/** The SI value of an element such as `<length unit="km" value="3"/>`. */
export function readQuantity(element: XmlElement, kind: Kind, rule: NumberRule): number {
  const place = { line: element.line, field: element.name };
  const units = new Map<string, Conversion>(Object.entries(UNITS[kind]));
  const unit = requireAttribute(element, 'unit');
  const conversion = units.get(unit);
  if (conversion === undefined) {
    throw new InputError(`the unit must be one of ${[...units.keys()].join(', ')}, not ${quote(unit)}`, place);
  }
  const [factor, offset = 0] = conversion;
  return requireNumber(readNumber(element.attributes.get('value'), 'finite', place) * factor + offset, rule, place);
}

export function requireQuantity(parent: XmlElement, name: string, kind: Kind, rule: NumberRule = 'positive'): number {
  const element = childNamed(parent, name);
  if (element === undefined) throw new InputError(`<${parent.name}> has no <${name}>`, { line: parent.line });
  return readQuantity(element, kind, rule);
}

export function optionalQuantity(parent: XmlElement, name: string, kind: Kind): number | undefined {
  const element = childNamed(parent, name);
  return element && readQuantity(element, kind, 'finite');
}
