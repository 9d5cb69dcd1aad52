import { runInNewContext } from 'node:vm';

/**
 * Runs an action that Ctrl-C can stop. Until it first awaits, no listener can run, so it is broken off and the result is
 * undefined. From then on Ctrl-C aborts its signal, and it ends by itself.
 */
export async function interruptibly<T>(action: (signal: AbortSignal) => T | Promise<T>): Promise<T | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort();
  process.on('SIGINT', abort);
  try {
    const options = { breakOnSigint: true, displayErrors: false };
    return await (runInNewContext('action(signal)', { action, signal }, options) as T | Promise<T>);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    abort();
    return undefined;
  } finally {
    // A second signal, as npm forwards one, must not end the process before it has printed.
    if (!signal.aborted) process.off('SIGINT', abort);
  }
}
