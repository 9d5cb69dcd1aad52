import { readInstanceFile, type EdgeTableOptions, type InputFile } from '@pbnd/network-files';
import type { AbstractGraph } from 'graphology-types';
import { printWarning } from './output.js';

/** `readInstanceFile` with its warnings on standard error. */
export function readInstance(file: InputFile, options: EdgeTableOptions = {}): AbstractGraph {
  return readInstanceFile(file, { ...options, onWarning: (message) => printWarning(`${file.name}: ${message}`) });
}
