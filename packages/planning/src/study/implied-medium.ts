import type { OpenedFile } from '@pbnd/network-files';
import type { MediumName } from './study.js';

const MEDIA: Partial<Record<OpenedFile['kind'], MediumName>> = {
  epanet: 'water',
  gaslib: 'natural-gas',
  matpower: 'dc',
};

/** The medium that a file of corridors is for, if its kind tells. */
export function impliedMedium(file: OpenedFile): MediumName | undefined {
  return MEDIA[file.kind];
}
