import { signal } from '@preact/signals';
import type { TaskInput, TaskName, TaskOutput } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';

const runner = new Runner();

/** What is being read or written. */
export const errand = signal<string | undefined>(undefined);

/** Reads or writes in a worker. If another errand displaces this one, it never settles. */
export function runErrand<Name extends TaskName>(
  description: string,
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  errand.value = description;
  return new Promise((resolve, reject) => {
    runner.run(name, input, (reply) => {
      if (errand.value === description) errand.value = undefined;
      if (reply.fault === undefined) resolve(reply.output);
      else reject(new Error(reply.fault.message));
    });
  });
}
