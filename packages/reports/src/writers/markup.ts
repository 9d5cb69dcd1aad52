import { MAP_COLOURS } from '../colours.js';

export type Point = readonly [number, number];

export const FONT = "'Segoe UI', 'Helvetica Neue', Arial, 'Liberation Sans', sans-serif";

export const COLOURS = { ink: '#1d2733', muted: '#5f6b78', rule: '#d5dae0', ...MAP_COLOURS };

/** Text as it may stand in HTML or XML, in an element or an attribute; what XML forbids becomes a space. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"']/gu, (letter) => `&#${letter.charCodeAt(0)};`);
}

export type MarkupAttributes = Readonly<Record<string, string | number | undefined>>;

function rounded(value: number): string {
  return String(Math.round(value * 10) / 10);
}

/** An element whose `children` are markup already. Attributes are escaped here. */
export function element(name: string, attributes: MarkupAttributes, children: string | readonly string[] = ''): string {
  const listed = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? rounded(value) : escapeMarkup(value)}"`;
  });
  const inner = typeof children === 'string' ? children : `\n${children.filter(Boolean).join('\n')}\n`;
  return `<${name}${listed.join('')}>${inner}</${name}>`;
}

export function textElement(name: string, attributes: MarkupAttributes, text: string): string {
  return element(name, attributes, escapeMarkup(text));
}

export function svgText([x, y]: Point, text: string, attributes: MarkupAttributes = {}): string {
  return textElement('text', { x, y, ...attributes }, text);
}

export function pathData(points: readonly Point[]): string {
  const steps = points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`);
  // A step that stays in place is kept only as the end, so that a short line is still a dot.
  return `M${steps.filter((step, at) => step !== steps[at - 1] || at === steps.length - 1).join('L')}`;
}

export function svgDocument(width: number, height: number, title: string, children: readonly string[]): string {
  const viewBox = `0 0 ${rounded(width)} ${rounded(height)}`;
  const style = {
    'font-family': FONT,
    'font-size': 12,
    fill: COLOURS.ink,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
  return element('svg', { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox, role: 'img', ...style }, [
    textElement('title', {}, title),
    element('rect', { width, height, fill: '#fff' }),
    ...children,
  ]);
}

/** A part of an SVG document, with its top left corner at the origin. */
export interface Drawing {
  readonly markup: readonly string[];
  readonly width: number;
  readonly height: number;
}

export function moved({ markup }: Pick<Drawing, 'markup'>, x: number, y: number): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, markup);
}

/** An estimate, as there is no font to measure. */
export function textWidth(text: string, fontSize: number): number {
  return text.length * fontSize * 0.56;
}

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** A number stays on the line of its unit. */
export function wrapText(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/(?<!\d) /u)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= most) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(shorten(word, most));
  }
  return lines;
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

export function rangeOf(values: readonly number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export interface Axis {
  readonly ticks: readonly number[];
  readonly place: (value: number) => number;
}

export function axisFor(least: number, most: number, from: number, to: number, leastSteps = 5): Axis {
  const step = roundStep((most - least || Math.abs(most) || 1) / leastSteps);
  const first = Math.ceil(least / step);
  const ticks = Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => (first + index) * step);
  return { ticks, place: (value) => from + ((value - least) / (most - least || 1)) * (to - from) };
}
