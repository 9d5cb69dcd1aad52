import { stringifyJson } from '@pbnd/network-files';
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ExitStatus } from '../exit-status.js';
import { explainFileError } from './file-errors.js';
import { safeText } from './terminal-text.js';

/** Writes lines to standard output. Users' text in them must have passed `safeText`; `formatTable` sees to its own. */
export function print(lines: string | readonly string[]): void {
  process.stdout.write(`${typeof lines === 'string' ? lines : lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  print(stringifyJson(value));
}

export function printWarning(message: string): void {
  process.stderr.write(`warning: ${safeText(message)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`error: ${safeText(message)}\n`);
}

/** A reader such as `head` that has seen enough is no fault. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    printError(`standard output: ${error.message}`);
    process.exit(ExitStatus.badInput);
  });
}

/** Writes a file whole or not at all: an old file of that name stays until the new one is complete. */
export function writeFileWhole(path: string, content: string | Uint8Array): void {
  try {
    const old = existsSync(path) ? statSync(path) : undefined;
    // Renaming would replace a device or a pipe rather than write to it.
    if (old && !old.isFile()) return writeFileSync(path, content);
    const target = old ? realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    try {
      writeFileSync(draft, content, { mode: old?.mode, flush: true });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw explainFileError(error, path);
  }
}
