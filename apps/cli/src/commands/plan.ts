import type { Command } from 'commander';

export function addPlanCommand(program: Command): void {
  program.command('plan', { hidden: true });
}
