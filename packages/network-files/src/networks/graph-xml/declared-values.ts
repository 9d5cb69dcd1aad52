import { InputError, quote } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { childNamed, type XmlElement } from '../xml/parse-xml.js';

/** An attribute that a GraphML or GEXF file declares. */
export interface Declaration {
  /** Its number among the declarations, which stands in for its ID. */
  readonly number: number;
  readonly name: string;
  readonly type: string;
  readonly element: XmlElement;
}

export interface StatedValue {
  readonly id: string;
  readonly text: string;
  readonly line: number;
}

const NUMBER_TYPES = ['byte', 'short', 'int', 'integer', 'long', 'float', 'double'];

export function isNumberType(type: string): boolean {
  return NUMBER_TYPES.includes(type);
}

/** The text in a form that graphology's parsers cast rightly; undefined for an empty cell or a NaN. */
function castable({ type, name }: Declaration, text: string, line: number): string | undefined {
  const word = text.trim().toLowerCase();
  if (type === 'boolean') return word === '' ? undefined : String(word === 'true' || word === '1');
  if (!isNumberType(type)) return text;
  if (word === '' || word === 'nan') return undefined;
  if (/^[+-]?inf(inity)?$/.test(word)) return word.startsWith('-') ? '-Infinity' : 'Infinity';
  return String(readNumber(text, 'finite', { line, field: quote(name) }));
}

/** A function that checks the values of a node, edge or graph and completes them with the declared defaults. */
export function createValueReader(
  declarations: ReadonlyMap<string, Declaration>,
): (stated: readonly StatedValue[]) => [number: number, text: string][] {
  const defaults = [...declarations.values()].flatMap((declaration) => {
    const element = childNamed(declaration.element, 'default');
    const text = element && castable(declaration, element.text, element.line);
    return text === undefined ? [] : { declaration, text };
  });
  return (stated) => {
    const values = new Map<string, [number, string]>();
    for (const { id, text, line } of stated) {
      const declaration = declarations.get(id);
      if (declaration === undefined) throw new InputError(`the attribute ${quote(id)} is not declared`, { line });
      const { name, number } = declaration;
      if (values.has(name)) throw new InputError(`the attribute ${quote(name)} has several values`, { line });
      const value = castable(declaration, text, line);
      if (value !== undefined) values.set(name, [number, value]);
    }
    for (const { declaration, text } of defaults) {
      if (!values.has(declaration.name)) values.set(declaration.name, [declaration.number, text]);
    }
    return [...values.values()];
  };
}
