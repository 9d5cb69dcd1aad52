import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const within = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export const pages = ['.', 'examples', ...within('packages'), ...within('apps')]
  .map((folder) => `${folder}/README.md`)
  .concat(within('docs').filter((path) => path.endsWith('.md')))
  .filter((path) => existsSync(join(root, path)));

export function codeBlocks(page, language) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => match[1]);
}

/** The lines that an example says it prints, each after `// →`. */
export const promisedOutput = (code) => [...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1].trim());

export const printedLines = (stdout) => stdout.split('\n').map((line) => line.trim());
