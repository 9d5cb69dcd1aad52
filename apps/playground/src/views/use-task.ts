import { useEffect, useState } from 'preact/hooks';
import type { TaskInput, TaskName, TaskReply, TaskOutput } from '../engine/messages.js';
import { Runner } from '../engine/runner.js';

/** One view is open at a time, so they share a worker, which leaves the solver's alone. */
const runner = new Runner();

export interface TaskState<Output> {
  readonly output?: Output;
  readonly error?: string;
  readonly busy: boolean;
}

/** Runs a task whenever one of `dependencies` changes, and stops it when the view closes. */
export function useTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  dependencies: readonly unknown[],
): TaskState<TaskOutput<Name>> {
  const [state, setState] = useState<TaskState<TaskOutput<Name>>>({ busy: true });
  useEffect(() => {
    let wanted = true;
    setState(({ output }) => ({ output, busy: true }));
    runner.run(name, input, (reply: TaskReply<TaskOutput<Name>>) => {
      if (wanted)
        setState(reply.fault ? { error: reply.fault.message, busy: false } : { ...reply, busy: !reply.final });
    });
    return () => {
      wanted = false;
    };
  }, dependencies);
  useEffect(() => () => runner.stop(), []);
  return state;
}
