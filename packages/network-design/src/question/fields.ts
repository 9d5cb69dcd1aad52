import {
  closestName,
  InputError,
  quote,
  requireNumber,
  type Attributes,
  type NumberRule,
  type Place,
} from '@pbnd/graph';

const ANY_POSITIVE = new Set<NumberRule>(['finite', 'nonNegative', 'nonNegativeOrInfinite']);

/** The attributes of one node, edge, size, mode or scenario, read with errors that name their place. */
export class Fields {
  constructor(
    readonly values: Attributes,
    private readonly owner: Place,
    private readonly path = '',
  ) {}

  has(name: string): boolean {
    return this.values[name] !== undefined && this.values[name] !== null;
  }

  place(name: string): Place {
    return { ...this.owner, field: this.path + name };
  }

  fail(name: string, reason: string): never {
    throw new InputError(reason, this.place(name));
  }

  number(name: string, rule: NumberRule): number | undefined {
    return this.has(name) ? this.requiredNumber(name, rule) : undefined;
  }

  requiredNumber(name: string, rule: NumberRule): number {
    const value: unknown = this.values[name];
    // Most numbers are plainly right, and to spell out their place would take longer than all the rest.
    const isPlain = typeof value === 'number' && value > 0 && value < Infinity && ANY_POSITIVE.has(rule);
    return isPlain ? value : requireNumber(value, rule, this.place(name));
  }

  hasAny(names: ReadonlySet<string>): boolean {
    for (const name in this.values) if (names.has(name)) return true;
    return false;
  }

  /** A lower and an upper limit; an end that is missing or infinite is open. */
  range(least: string, most: string): [number, number] {
    const low = this.limit(least, -Infinity);
    const high = this.limit(most, Infinity);
    if (low > high) this.fail(least, `${low} is above the ${most} of ${high}`);
    return [low, high];
  }

  private limit(name: string, open: number): number {
    const value = this.values[name] ?? open;
    return value === open || value === String(open) ? open : this.requiredNumber(name, 'finite');
  }

  list(name: string): readonly unknown[] {
    const value = this.values[name] ?? [];
    return Array.isArray(value) ? value : this.fail(name, `must be a list, not ${quote(value)}`);
  }

  objects(name: string): Fields[] {
    return Array.from(this.list(name), (item, index) => {
      const label = `${name}[${index}]`;
      if (typeof item !== 'object' || item === null || Array.isArray(item)) {
        this.fail(label, `must be an object, not ${quote(item)}`);
      }
      return new Fields(item as Attributes, this.owner, `${this.path}${label}.`);
    });
  }

  /** For objects that hold nothing of the user's own, where any other name is a mistake. */
  allowOnly(known: readonly string[]): void {
    const other = Object.keys(this.values).find((name) => !known.includes(name));
    if (other === undefined) return;
    const near = closestName(other, known);
    this.fail(
      other,
      `is not known; ${near === undefined ? `use ${known.join(', ')}` : `did you mean ${quote(near)}?`}`,
    );
  }
}

/** Warnings about input that is not used: each kind once, with the first place that has it. */
export class Doubts {
  private readonly messages = new Map<string, string>();
  private readonly checked = new Map<readonly string[], Set<string>>();

  get list(): string[] {
    return [...this.messages.values()];
  }

  add(place: Place, reason: string): void {
    const kind = `${place.field?.split('.').pop()} ${reason}`;
    if (!this.messages.has(kind)) this.messages.set(kind, new InputError(reason, place).message);
  }

  /** Reports names that look like a known one, or that mean something only `elsewhere`. */
  checkNames(fields: Fields, known: readonly string[], elsewhere: readonly string[] = []): void {
    // "size" is how graph drawing tools store a width.
    const checked = this.checked.get(known) ?? new Set([...known, 'size']);
    this.checked.set(known, checked);
    for (const name in fields.values) {
      if (checked.has(name)) continue;
      checked.add(name);
      const near = closestName(name, known);
      if (elsewhere.includes(name)) this.add(fields.place(name), 'is ignored: it has no meaning here');
      else if (near !== undefined) this.add(fields.place(name), `is ignored; did you mean ${quote(near)}?`);
    }
  }
}
