import { InputError, quote, requireNumber, type NumberRule } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { childNamed, type XmlElement } from '../xml/parse-xml.js';

export const BAR = 1e5;
/** GasLib's usual unit of flow, in m³/s. */
export const THOUSAND_CUBIC_METRES_AN_HOUR = 1000 / 3600;

type Conversion = readonly [factor: number, offset?: number];

/** From GasLib's names of units to SI. The first of each kind holds where a value names none. */
const UNITS = {
  length: { m: [1], meter: [1], km: [1000], cm: [0.01], mm: [0.001] },
  pressure: { barg: [BAR, 101_325], bar: [BAR], Pa: [1] },
  pressureDifference: { bar: [BAR], barg: [BAR], Pa: [1] },
  number: { '': [1] },
  temperature: { K: [1], Celsius: [1, 273.15], Fahrenheit: [5 / 9, 273.15 - (32 * 5) / 9] },
  flow: { '1000m_cube_per_hour': [THOUSAND_CUBIC_METRES_AN_HOUR], m_cube_per_hour: [1 / 3600], m_cube_per_s: [1] },
  density: { kg_per_m_cube: [1] },
  molarMass: { kg_per_kmol: [0.001] },
  calorificValue: { MJ_per_m_cube: [1e6] },
} satisfies Record<string, Record<string, Conversion>>;

type Kind = keyof typeof UNITS;

/** What cannot change a steady, isothermal flow: descriptions, heat, and the losses inside a station. */
const HARMLESS_ELEMENTS =
  /^(information|scenarioProbability|heatTransferCoefficient|coefficient-.-heatCapacity|(pressureLoss|dragFactor|diameter)(In|Out))$/;
const KNOWN_ATTRIBUTES =
  /^(id|from|to|type|bound|unit|value|x|y|geo\w+|alias|xmlns(:.*)?|xsi:.*|fuelGasVertex|gas(Cooler|Preheater)Existing|internalBypassRequired)$/;

/** Reads the values of a GasLib file into SI units, and afterwards tells what it has assumed or passed over. */
export class Quantities {
  private readonly used = new Set<XmlElement>();
  private readonly firstLines = new Map<string, number>();

  /** Marks elements that the caller reads itself. */
  use(elements: Iterable<XmlElement | undefined>): void {
    for (const element of elements) if (element) this.used.add(element);
  }

  /** The value of an element such as `<length unit="km" value="3"/>`. */
  read(element: XmlElement, kind: Kind, rule: NumberRule): number {
    const place = { line: element.line, field: element.name };
    const units = new Map<string, Conversion>(Object.entries(UNITS[kind]));
    const [usual] = units.keys();
    const unit = element.attributes.get('unit')?.trim() ?? usual;
    const conversion = units.get(unit);
    if (conversion === undefined) {
      throw new InputError(`the unit must be one of ${[...units.keys()].join(', ')}, not ${quote(unit)}`, place);
    }
    if (!element.attributes.has('unit') && units.size > 1 && element.name !== 'height') {
      this.warn(element, `a <${element.name}> without a unit is taken in ${usual}`);
    }
    this.used.add(element);
    const [factor, offset = 0] = conversion;
    return requireNumber(readNumber(element.attributes.get('value'), 'finite', place) * factor + offset, rule, place);
  }

  required(parent: XmlElement, name: string, kind: Kind, rule: NumberRule = 'positive'): number {
    const value = this.optional(parent, name, kind, rule);
    if (value === undefined) throw new InputError(`<${parent.name}> has no <${name}>`, { line: parent.line });
    return value;
  }

  optional(parent: XmlElement, name: string, kind: Kind, rule: NumberRule = 'finite'): number | undefined {
    const element = childNamed(parent, name);
    return element && this.read(element, kind, rule);
  }

  /** Call it when all has been read. */
  warnings(root: XmlElement): string[] {
    this.findUnused(root);
    return Array.from(this.firstLines, ([reason, line]) => `line ${line}: ${reason}`);
  }

  private findUnused(parent: XmlElement): void {
    for (const name of parent.attributes.keys()) {
      if (!KNOWN_ATTRIBUTES.test(name))
        this.warn(parent, `the attribute ${quote(name)} of <${parent.name}> is ignored`);
    }
    for (const child of parent.children) {
      if (this.used.has(child)) this.findUnused(child);
      else if (!HARMLESS_ELEMENTS.test(child.name)) {
        const isRepeat = childNamed(parent, child.name) !== child;
        if (isRepeat && !this.used.has(childNamed(parent, child.name) ?? child)) continue;
        this.warn(child, `${isRepeat ? 'a second ' : ''}<${child.name}> in <${parent.name}> is ignored`);
      }
    }
  }

  private warn({ line }: XmlElement, reason: string): void {
    if (!this.firstLines.has(reason)) this.firstLines.set(reason, line);
  }
}
