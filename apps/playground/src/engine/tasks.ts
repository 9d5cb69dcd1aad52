import { buildExample } from '../gallery/build-example.js';
import { traceCoasts } from './coasts.js';
import { findFrontier } from './frontier.js';
import { openFiles } from './open/open-files.js';
import { findPaths } from './paths.js';
import { readLink, writeLink } from './saved/link.js';
import { readSaved } from './saved/read-saved.js';
import { solve } from './solve.js';
import { surveyStudy } from './survey-study.js';
import { findTree } from './tree.js';
import { write } from './write.js';

/** What a worker can be asked. Each takes its input, a function that reports outputs along the way, and a signal. */
export const tasks = {
  example: buildExample,
  open: openFiles,
  survey: surveyStudy,
  coasts: traceCoasts,
  readSaved,
  readLink,
  writeLink,
  write,
  solve,
  frontier: findFrontier,
  tree: findTree,
  paths: findPaths,
};
