import { InputError } from '@pbnd/graph';
import type { FileKind, InputFile, OpenedFile } from '@pbnd/network-files';
import { readCatalogue, readCorridors, type MediumName, type Study } from '@pbnd/planning';
import { changeSettings } from '../../work/dials.js';
import { MEDIUM_LABELS, STARTING_SETTINGS } from '../../work/media.js';
import { toPriceList, toStudy } from '../../work/study.js';
import type { Work } from '../../work/work.js';
import { fromNetwork } from '../plan.js';
import type { Opened } from './opened.js';

const MEDIUM_OF_KIND: Readonly<Partial<Record<FileKind, MediumName>>> = {
  epanet: 'water',
  matpower: 'dc',
  gaslib: 'natural-gas',
};

/** The first attempt that is not refused; if all are, the first refusal. */
function firstAccepted<Attempt, Result>(attempts: readonly Attempt[], run: (attempt: Attempt) => Result): Result {
  const refusals: InputError[] = [];
  for (const attempt of attempts) {
    try {
      return run(attempt);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  throw refusals[0];
}

/** Every way to take up to three files as corridors, nodes and a price list. */
function castings(names: readonly string[]): Partial<Study>[] {
  return names.flatMap((corridors) => {
    const [one, other] = [0, 1].map((index) => names.filter((name) => name !== corridors).at(index));
    return [
      { corridors, nodes: one, catalogue: other },
      { corridors, nodes: other, catalogue: one },
    ].slice(0, one === undefined ? 1 : 2);
  });
}

function read(study: Study, files: readonly InputFile[]): Work {
  const network = readCorridors(study, files);
  const reuse = network.corridors.some(({ existing }) => existing) ? '20 %' : undefined;
  return fromNetwork({ ...study, reuse }, network, readCatalogue(study, files), study.corridors);
}

/** The current plan with a file as its price list; undefined if the file is none. */
function withPrices(file: InputFile, work: Work): Opened | undefined {
  if (work.terms.kind !== 'plan') return undefined;
  const { settings } = work.terms;
  try {
    const catalogue = toPriceList(readCatalogue(toStudy(settings, { catalogue: file.name }), [file]), settings.medium);
    const terms = changeSettings(work.terms, { catalogue });
    return { work: { ...work, terms }, remark: `${file.name} is now the price list of this plan.` };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Candidates without a study. The medium is that of the file's format, or else of the current plan. */
function openCandidates(files: readonly OpenedFile[], { terms }: Work): Opened {
  if (files.length > 3) throw new InputError('without a study, give at most three files: corridors, nodes and prices');
  const fixed = files.map(({ kind }) => MEDIUM_OF_KIND[kind]).find(Boolean);
  const current = terms.kind === 'plan' ? terms.settings.medium : 'hydrogen';
  const media = fixed ? [fixed] : [...new Set<MediumName>([current, 'hydrogen', 'dc'])];
  const studies = media.flatMap((medium) =>
    castings(files.map(({ name }) => name)).map((casting) => toStudy(STARTING_SETTINGS[medium], casting)),
  );
  return firstAccepted(studies, (study) => ({
    work: read(study, files),
    readsAll: true,
    remark: `Opened as candidate corridors for ${MEDIUM_LABELS[study.medium]}. Choose a source and a sink, and check the settings under Question: they are only starting values.`,
  }));
}

export function openCorridors(files: readonly OpenedFile[], current: Work): Opened {
  try {
    return openCandidates(files, current);
  } catch (error) {
    // Only a table without ends can be a price list; a faulty table of corridors may have sizes and prices too.
    const facts = error instanceof InputError ? error.facts : undefined;
    const lacksEnds = facts?.fault === 'missing-column' && ['from', 'to'].includes(facts.role);
    const repriced = lacksEnds && files.length === 1 ? withPrices(files[0], current) : undefined;
    if (repriced === undefined) throw error;
    return repriced;
  }
}
