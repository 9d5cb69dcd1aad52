// Compares the built packages' exports and the command line's flags with the reports in api/; --write renews those.
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @param {string} name
 * @returns {string}
 */
function packageReport(name) {
  const projectFolder = join(root, 'packages', name);
  const scratch = mkdtempSync(join(tmpdir(), 'pbnd-api-'));
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const compilerOptions = { module: 'NodeNext', lib: ['ES2023', 'DOM'], types: [], strict: true, skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder,
      mainEntryPointFilePath: join(projectFolder, 'dist/index.d.ts'),
      // It has no code of its own, and its report shows what its names stand for.
      bundledPackages: name === 'formats' ? ['@pbnd/network-files', '@pbnd/planning', '@pbnd/reports'] : [],
      compiler: { overrideTsconfig: { compilerOptions, files: ['dist/index.d.ts'] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  const report = readFileSync(join(scratch, `${name}.api.md`), 'utf8');
  rmSync(scratch, { recursive: true });
  return report.replace(/^ *\/\/ (@public.*|\(undocumented\))\n/gm, '');
}

/**
 * @param {string[]} command
 * @returns {string}
 */
function commandReport(command) {
  const help = execFileSync(process.execPath, [join(root, 'apps/cli/dist/pbnd.js'), ...command, '--help'], {
    encoding: 'utf8',
  });
  const section = (/** @type {string} */ title) =>
    help.split('\n\n').find((text) => text.startsWith(`${title}:`)) ?? '';
  const flags = help.split(/^(?:Global Options|Examples):/m)[0].match(/(?<=^ {2})-(\S| (?! ))+/gm) ?? [];
  const children = section('Commands').match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
  const own = [help.split('\n')[0], ...flags.map((flag) => `  ${flag}`)].join('\n');
  return [own, ...children.map((child) => commandReport([...command, child]))].join('\n\n');
}

const reports = new Map(readdirSync(join(root, 'packages')).map((name) => [`${name}.api.md`, packageReport(name)]));
reports.set('cli.txt', `${commandReport([])}\n`);
for (const [name, report] of reports) {
  const path = join(root, 'api', name);
  if (existsSync(path) && readFileSync(path, 'utf8') === report) continue;
  if (process.argv.includes('--write')) writeFileSync(path, report);
  else {
    console.error(`api/${name} is out of date. If no program can break from the change, run: npm run api`);
    process.exitCode = 1;
  }
}
