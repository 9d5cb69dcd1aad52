import type { Command } from 'commander';

export function addRspCommand(program: Command): void {
  program.command('rsp', { hidden: true });
}
