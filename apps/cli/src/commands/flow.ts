import type { Command } from 'commander';

export function addFlowCommand(program: Command): void {
  program.command('flow', { hidden: true });
}
