import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, program } from '../apps/cli/test/run-cli.js';
import { codeBlocks, pages, printedLines, promisedOutput, root } from './doc-examples.js';

function folderWithExamples(files = {}) {
  const folder = folderWith(files);
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  test('its links lead somewhere', () => {
    const links = [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(root, dirname(page), path) : join(root, page);
      return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test.each(codeBlocks(page, 'js'))('program %# prints what it says', (contents) => {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: root },
      tsconfig: join(root, 'tsconfig.json'),
      banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
      bundle: true,
      platform: 'node',
      format: 'esm',
      write: false,
    });
    const cwd = folderWithExamples({ 'example.mjs': outputFiles[0].text });
    cpSync(join(dirname(program), 'highs.wasm'), join(cwd, 'highs.wasm'));
    const { status, stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8', env: {} });
    expect(status, stderr).toBe(0);
    expect(printedLines(stdout)).toEqual(expect.arrayContaining(promisedOutput(contents)));
  });

  const commands = codeBlocks(page, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
    .filter((line) => line.startsWith('pbnd '));
  test.runIf(commands.length > 0 && process.platform !== 'win32')('its commands succeed', () => {
    const cwd = folderWithExamples();
    for (const command of commands) {
      const script = `set -o pipefail; pbnd() { "${process.execPath}" "${program}" "$@"; }; ${command}`;
      const { status, stderr } = spawnSync('bash', ['-c', script], { cwd, encoding: 'utf8' });
      expect(status, `${command}\n${stderr}`).toBe(0);
    }
  });
});
