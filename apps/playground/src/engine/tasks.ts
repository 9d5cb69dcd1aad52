import { buildExample } from '../gallery/build-example.js';
import { findFrontier } from './frontier.js';
import { readLink, writeLink } from './link.js';
import { loadAndOpenFiles } from './open/open-files.js';
import { findPaths } from './paths.js';
import { readSaved } from './read-saved.js';
import { solve } from './solve.js';
import { findTree } from './tree.js';
import { write } from './write.js';

/** What a worker can be asked. Each takes its input and a function that reports outputs along the way. */
export const tasks = {
  example: buildExample,
  open: loadAndOpenFiles,
  readSaved,
  readLink,
  writeLink,
  write,
  solve,
  frontier: findFrontier,
  tree: findTree,
  paths: findPaths,
};
