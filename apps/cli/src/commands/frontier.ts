import type { Command } from 'commander';

export function addFrontierCommand(program: Command): void {
  program.command('frontier', { hidden: true });
}
