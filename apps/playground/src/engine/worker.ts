import { describeError } from './describe-error.js';
import type { TaskReply, TaskRequest } from './messages.js';
import { tasks } from './tasks.js';

type Task = (input: unknown, report: (output: unknown) => void) => unknown;

const reply = (message: TaskReply): void => postMessage(message);

async function serve({ name, input }: TaskRequest): Promise<void> {
  try {
    const result = await (tasks[name] as Task)(input, (output) => reply({ output, final: false }));
    reply({ output: result, final: true });
  } catch (error) {
    reply({ error: describeError(error), final: true });
  }
}

addEventListener('message', (event: MessageEvent<TaskRequest>) => void serve(event.data));
