import { InputError } from '@pbnd/graph';
import { readTable, type OpenedFile } from '@pbnd/network-files';
import { Columns } from '../network/columns.js';
import { knownHeadersOf } from '../network/roles.js';
import type { MediumName } from './study.js';

const MEDIA: Partial<Record<OpenedFile['kind'], MediumName>> = {
  epanet: 'water',
  jaltantra: 'water',
  gaslib: 'natural-gas',
  matgas: 'natural-gas',
  matpower: 'dc',
};

function listsCircuits({ bytes }: OpenedFile): boolean {
  try {
    const columns = new Columns(readTable(bytes, { knownHeaders: knownHeadersOf(['corridors'], {}) }), {});
    return (
      columns.offers('reactance') &&
      (['circuits', 'newCircuits', 'limit'] as const).some((role) => columns.offers(role))
    );
  } catch (error) {
    // What is wrong with the table is told when it is read for a medium.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The medium that a file of corridors is for, if its kind or a column of reactances tells. */
export function impliedMedium(file: OpenedFile): MediumName | undefined {
  return file.kind === 'table' && listsCircuits(file) ? 'dc' : MEDIA[file.kind];
}
