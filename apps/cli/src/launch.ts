#!/usr/bin/env node
// Starts the bundled program from its compiled code, which scripts/bundle.js stores. Another version of V8 rejects that
// code and compiles the source instead.
import { readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import manifest from '../package.json' with { type: 'json' };

type Program = (load: NodeJS.Require, importModule: (name: string) => Promise<unknown>, launcherUrl: string) => void;

function launch(): void {
  const filename = join(__dirname, 'program.js');
  const cachedData = readFileSync(join(__dirname, 'program.cache'));
  const program = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as Program;
  program(require, (name) => import(name), pathToFileURL(__filename).href);
}

// This needs none of the program.
if (process.argv.length === 3 && process.argv[2] === '--version') writeSync(1, `${manifest.version}\n`);
else launch();
