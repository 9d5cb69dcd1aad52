import { InputError, quote, withPlace } from '@pbnd/graph';
import { COLUMNS, INDEX_FUNCTIONS } from './columns.js';
import { Evaluator } from './expression.js';
import { assign, type Matrix } from './matrix.js';
import { Scanner, type Token } from './scanner.js';

/** What a case file leaves behind when it has run. */
export interface CaseData {
  readonly name: string;
  readonly table: (field: string) => Matrix | undefined;
  /** The strings of each field that was not evaluated. */
  readonly otherFields: ReadonlyMap<string, readonly string[]>;
  readonly lineOf: (row: readonly number[]) => number | undefined;
}

interface Run {
  readonly scanner: Scanner;
  readonly evaluator: Evaluator;
  readonly variables: Map<string, Matrix>;
  readonly otherFields: Map<string, string[]>;
  /** `mpc.`; empty in version 1 of the format, which returns the tables one by one. */
  readonly prefix: string;
  readonly evaluated: readonly string[];
}

const EVALUATED_FIELDS = ['baseMVA', 'bus', 'gen', 'branch'];
/** Calls that only print. */
const PRINTING = ['disp', 'fprintf', 'printf', 'warning', 'clc', 'format'];
const BLOCK_START = /^(if|for|parfor|while|switch|try)$/;
const BLOCK_END = /^end(if|for|while|switch|_try_catch)?$/;

function endsStatement({ kind, text }: Token): boolean {
  return kind === 'end' || text === ';' || text === ',' || text === '\n';
}

function skipEmptyStatements(scanner: Scanner): void {
  while (scanner.peek().kind !== 'end' && endsStatement(scanner.peek())) scanner.take();
}

function takeStatement(scanner: Scanner): Token[] {
  const tokens: Token[] = [];
  for (let depth = 0; depth > 0 || !endsStatement(scanner.peek());) {
    if (scanner.peek().kind === 'end') throw scanner.unexpected();
    const token = scanner.take();
    if (token.kind === 'symbol') depth += Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text));
    tokens.push(token);
  }
  return tokens;
}

function unquote({ text }: Token): string {
  return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

/** `[PQ, PV, …] = idx_bus` */
function bindIndices({ scanner, variables }: Run): void {
  const names = takeStatement(scanner).filter(({ kind, text }) => kind === 'name' || text === '~');
  const called = names.pop()?.text ?? '[';
  const values = [...(INDEX_FUNCTIONS.get(called)?.values() ?? [])];
  if (names.length === 0 || names.length > values.length) throw new InputError(`cannot evaluate ${quote(called)}`);
  names.forEach(({ text }, index) => variables.set(text, [[values[index]]]));
}

function runAssignment({ scanner, evaluator, variables, otherFields, prefix, evaluated }: Run): void {
  if (scanner.peek().kind !== 'name') throw scanner.unexpected();
  const target = scanner.take().text;
  const field = target.slice(prefix.length);
  if (prefix !== '' && target.startsWith(prefix) && !evaluated.includes(field)) {
    const tokens = takeStatement(scanner);
    otherFields.set(field, tokens.filter(({ kind }) => kind === 'string').map(unquote));
    return;
  }
  const old = variables.get(target);
  const subscripts = old !== undefined && scanner.accept('(') ? evaluator.subscripts() : undefined;
  if (`${target}.` === prefix || !scanner.accept('=')) {
    throw new InputError(`cannot evaluate the statement that begins with ${quote(target)}`);
  }
  // A variable that holds text is forgotten, so that any later use of it is refused.
  if (scanner.peek().kind === 'string' && !evaluated.includes(field)) {
    takeStatement(scanner);
    variables.delete(target);
    return;
  }
  const value = evaluator.expression();
  variables.set(target, old && subscripts ? assign(old, subscripts, value) : value);
}

function runStatement(run: Run): void {
  const { scanner, variables } = run;
  if (scanner.accept('define_constants')) COLUMNS.forEach((value, name) => variables.set(name, [[value]]));
  else if (scanner.peek().text === '[') bindIndices(run);
  else if (PRINTING.includes(scanner.peek().text) && !variables.has(scanner.peek().text)) takeStatement(scanner);
  else runAssignment(run);
  if (!endsStatement(scanner.peek())) throw scanner.unexpected();
}

/** Skips to the `end` of the present block, or with `toBranch` to an `else` or `elseif` before it. Returns that word. */
function skipBlock(scanner: Scanner, toBranch: boolean): string {
  for (let depth = 0; ;) {
    skipEmptyStatements(scanner);
    const { kind, text } = scanner.peek();
    if (kind === 'end') throw scanner.error('a block has no "end"');
    const isBranch = text === 'else' || text === 'elseif';
    if (depth === 0 && (BLOCK_END.test(text) || (toBranch && isBranch))) return scanner.take().text;
    depth += Number(BLOCK_START.test(text)) - Number(BLOCK_END.test(text));
    // Another statement may follow these on their line.
    if (text === 'else' || text === 'try') scanner.take();
    else takeStatement(scanner);
  }
}

/** Moves into the branch of an `if` that runs, or past a block that never does. Returns whether it is in a branch. */
function enterBlock({ scanner, evaluator }: Run): boolean {
  let word = scanner.take().text;
  if (word === 'if') {
    while ((word === 'if' || word === 'elseif') && !evaluator.condition()) word = skipBlock(scanner, true);
    return !BLOCK_END.test(word);
  }
  if (word === 'for' && scanner.take().kind === 'name') scanner.expect('=');
  if (word === 'for' ? evaluator.range().length > 0 : evaluator.condition()) {
    throw new InputError(`cannot evaluate the statement that begins with ${quote(word)}`);
  }
  skipBlock(scanner, false);
  return false;
}

function readHeader(scanner: Scanner): { name: string; prefix: string } {
  skipEmptyStatements(scanner);
  if (!scanner.accept('function')) return { name: '', prefix: 'mpc.' };
  const words = takeStatement(scanner).map(({ text }) => text);
  const equals = words.indexOf('=');
  const outputs = words.slice(0, Math.max(equals, 0)).filter((word) => /^\w/.test(word));
  return { name: words.at(equals + 1) ?? '', prefix: outputs.length === 1 ? `${outputs[0]}.` : '' };
}

/** Runs a case file's statements in order. One that cannot be evaluated is an error: it might change a table. */
export function runCase(text: string, moreFields: readonly string[] = []): CaseData {
  const scanner = new Scanner(text);
  const variables = new Map<string, Matrix>();
  const { name, prefix } = readHeader(scanner);
  const [evaluator, evaluated] = [new Evaluator(scanner, variables), [...EVALUATED_FIELDS, ...moreFields]];
  const run: Run = { scanner, variables, prefix, evaluator, evaluated, otherFields: new Map() };
  for (let openBranches = 0; ;) {
    skipEmptyStatements(scanner);
    const { kind, text: word, line } = scanner.peek();
    if (kind === 'end' && openBranches > 0) throw scanner.error('a block has no "end"');
    if (openBranches > 0 && (BLOCK_END.test(word) || word === 'else' || word === 'elseif')) {
      skipBlock(scanner, false);
      openBranches--;
    } else if (kind === 'end' || ['return', 'end', 'endfunction', 'function'].includes(word)) break;
    else if (['if', 'while', 'for'].includes(word)) openBranches += Number(withPlace({ line }, () => enterBlock(run)));
    else withPlace({ line }, () => runStatement(run));
  }
  return {
    name,
    table: (field) => variables.get(prefix + field),
    otherFields: run.otherFields,
    lineOf: (row) => run.evaluator.rowLines.get(row),
  };
}
