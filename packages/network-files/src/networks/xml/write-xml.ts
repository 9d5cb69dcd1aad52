import type { XmlElement } from './parse-xml.js';

export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r\u0085\u2028]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** An element around `content`, which is markup. */
export function tag(name: string, attributes: Iterable<readonly [string, string | number]>, content = ''): string {
  const pairs = Array.from(attributes, ([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${pairs.join('')}>${content}</${name}>`;
}

/** An element's plain attributes, less those in `except`. */
export function attributesOf(element: XmlElement, except: readonly string[] = []): [string, string][] {
  return [...element.attributes].filter(([name]) => /^[a-z]+$/i.test(name) && !['xmlns', ...except].includes(name));
}
