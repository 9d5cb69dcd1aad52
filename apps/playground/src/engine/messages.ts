import type { Fault } from '../work/survey.js';
import type { tasks } from './tasks.js';

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  readonly name: TaskName;
  readonly input: unknown;
}

/** A task may report outputs that are not final before it ends with one that is, or with a fault. */
export type TaskReply<Output = unknown> =
  | { readonly output: Output; readonly final: boolean; readonly fault?: undefined }
  | { readonly fault: Fault; readonly final: true };

/** A worker asks for a part by its name. The page answers with its source, or without if it cannot be loaded. */
export interface PartMessage {
  readonly part: string;
  readonly source?: string;
}

/** A task asks for a worker that serves its second job on this port, or without a port for that worker's end. */
export interface JobMessage {
  readonly job: MessagePort | undefined;
}
