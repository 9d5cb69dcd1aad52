import { InputError, quote } from '@pbnd/graph';
import { SaxesParser } from 'saxes';
import { MOST_DEPTH } from '../../text/limits.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const MOST_ELEMENTS = 2_000_000;

/** The root of a well-formed document, which must be named `rootName`. No entity is expanded and nothing is fetched. */
export function parseXml(text: string, rootName: string): XmlElement {
  const parser = new SaxesParser();
  const outside: XmlElement = { name: '', line: 0, attributes: new Map(), children: [], text: '' };
  const open = [outside];
  let count = 0;
  // The declaration must come first, but editors and templates leave blank lines before it.
  const body = text.trimStart();
  const skippedLines = text.slice(0, text.length - body.length).split('\n').length - 1;
  const addText = (content: string): void => void (open[open.length - 1].text += content);

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    throw new InputError(`not well-formed XML: ${reason}`, { line: parser.line + skippedLines });
  });
  parser.on('opentag', (tag) => {
    const line = parser.line + skippedLines;
    if (open.length > MOST_DEPTH) throw new InputError(`nested more than ${MOST_DEPTH} deep`, { line });
    if (++count > MOST_ELEMENTS) throw new InputError(`more than the limit of ${MOST_ELEMENTS} elements`, { line });
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const element = { name, line, attributes: new Map(Object.entries(tag.attributes)), children: [], text: '' };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(body).close();

  const [root] = outside.children;
  if (root.name === rootName) return root;
  throw new InputError(`the root element must be <${rootName}>, not ${quote(root.name)}`, { line: root.line });
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

export function requireAttribute(element: XmlElement, name: string): string {
  const value = element.attributes.get(name);
  if (value === undefined) throw new InputError(`<${element.name}> has no ${name}`, { line: element.line });
  return value;
}

/** The elements by their `id`, which each must have and no two may share. */
export function indexById(elements: readonly XmlElement[], kind: string): Map<string, XmlElement> {
  const index = new Map<string, XmlElement>();
  for (const element of elements) {
    const id = requireAttribute(element, 'id');
    if (index.has(id)) throw new InputError(`there is already a ${kind} ${quote(id)}`, { line: element.line });
    index.set(id, element);
  }
  return index;
}

/** The value of an attribute that must name one of `nodes`. */
export function nodeAttribute(element: XmlElement, name: string, nodes: ReadonlyMap<string, unknown>): string {
  const key = requireAttribute(element, name);
  if (!nodes.has(key)) throw new InputError(`there is no node ${quote(key)}`, { line: element.line, field: name });
  return key;
}
