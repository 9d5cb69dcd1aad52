import type { DesignOptions } from '@pbnd/design-solvers';
import { InputError } from '@pbnd/graph';
import { decodeText, readGraphJson, stringifyJson, type FileLine } from '@pbnd/network-files';
import { ExitStatus, exitStatusOf } from '../exit-status.js';
import { safeText } from '../io/terminal-text.js';
import { designSummary } from './design-report.js';
import { atPlace, solveQuestion } from './question.js';

export interface LineSettings {
  readonly file: string;
  readonly json: boolean;
  readonly encoding: string | undefined;
  readonly options: Omit<DesignOptions, 'signal' | 'onProgress'>;
}

export interface LineAnswer {
  readonly output: string;
  readonly exitStatus: number;
  readonly warnings: readonly string[];
  readonly error?: string;
}

/** What stands in the place of a line that could not be solved. */
export function failedLine({ file, json }: LineSettings, line: number, fault: unknown): LineAnswer {
  const badInput = fault instanceof InputError;
  const error = badInput ? fault.message : `${file}, line ${line}: ${String(fault)}`;
  return {
    output: json ? stringifyJson({ status: 'error', line, error }) : `${line}  error: ${safeText(error)}`,
    exitStatus: badInput ? ExitStatus.badInput : ExitStatus.internalFault,
    warnings: [],
    error,
  };
}

/** Solves one line of a JSON Lines file. */
export async function solveLine(
  settings: LineSettings,
  { number, bytes }: FileLine,
  signal: DesignOptions['signal'],
): Promise<LineAnswer> {
  const { file, json, encoding, options } = settings;
  const warnings: string[] = [];
  try {
    const result = await atPlace({ file, line: number }, () => {
      const text = decodeText(bytes, {
        encoding,
        onWarning: (message) => warnings.push(message),
      });
      return solveQuestion(readGraphJson(text, number), { ...options, signal });
    });
    return {
      output: json ? stringifyJson(result) : `${number}  ${safeText(designSummary(result))}`,
      exitStatus: exitStatusOf(result),
      warnings: [...warnings, ...(result.warnings ?? [])].map((warning) => `${file}, line ${number}: ${warning}`),
    };
  } catch (fault) {
    return failedLine(settings, number, fault);
  }
}
