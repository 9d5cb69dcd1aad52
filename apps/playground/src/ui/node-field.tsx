import { closestName, quote } from '@pbnd/graph';
import type { JSX } from 'preact';
import { nodeName, nodesByKey, survey } from '../state/surveying.js';
import { TextField, type TextFieldProps } from './text-field.js';

const MOST_SUGGESTIONS = 40;
const POINT = /(^|@)\s*-?[\d.]+\s*°?\s*[NSEW]?[\s,;]+-?[\d.]+\s*°?\s*[NSEW]?$/i;

interface NodeFieldProps extends Pick<TextFieldProps, 'label' | 'fault' | 'request'> {
  /** Whether a place such as "53.5N 8.1E" will do too. */
  readonly takesPoints?: boolean;
  readonly node: string | undefined;
  readonly onCommit: (key: string) => void;
}

const allNames = (): string[] => survey.peek().nodes.map(({ key, label }) => label ?? key);

function suggest(text: string): string[] {
  const wanted = text.toLowerCase();
  return [...new Set(allNames().filter((name) => name.toLowerCase().includes(wanted)))].slice(0, MOST_SUGGESTIONS);
}

function findNode(text: string): string {
  const named = survey.value.nodes.filter(({ key, label }) => (label ?? key).toLowerCase() === text.toLowerCase());
  if (named.length === 1) return named[0].key;
  if (nodesByKey.value.has(text)) return text;
  if (named.length > 1)
    throw new Error(`${named.length} nodes have that name; type a key, such as ${quote(named[0].key)}`);
  const near = closestName(text, allNames());
  throw new Error(`there is no node ${quote(text)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`);
}

/** Takes a node by its name or key. */
export function NodeField({ node, takesPoints, onCommit, ...field }: NodeFieldProps): JSX.Element {
  return (
    <TextField
      {...field}
      value={node === undefined ? '' : nodeName(node)}
      placeholder="name of a node"
      suggestions={suggest}
      onCommit={(text) => onCommit(takesPoints && POINT.test(text) ? text : findNode(text))}
    />
  );
}
