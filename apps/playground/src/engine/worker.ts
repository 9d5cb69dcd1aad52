import { serveNetworkJob } from '@pbnd/network-design';
import { toFault } from './fault.js';
import type { JobMessage, PartMessage, TaskReply, TaskRequest } from './messages.js';
import { importPart } from './parts.js';
import { tasks } from './tasks.js';

type Task = (input: unknown, report: (output: unknown) => void, signal: AbortSignal) => unknown;

const reply = (message: TaskReply): void => postMessage(message);
let running = new AbortController();

async function serve({ name, input }: TaskRequest): Promise<void> {
  running = new AbortController();
  try {
    const result = await (tasks[name] as Task)(input, (output) => reply({ output, final: false }), running.signal);
    reply({ output: result, final: true });
  } catch (error) {
    reply({ fault: toFault(error), final: true });
  }
}

Object.assign(globalThis, { importPart });
addEventListener('message', ({ data }: MessageEvent<TaskRequest | PartMessage | JobMessage | 'abort'>) => {
  if (data === 'abort') running.abort();
  else if ('name' in data) void serve(data);
  else if ('job' in data && data.job) void serveNetworkJob(data.job);
});
