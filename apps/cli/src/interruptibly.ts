import { runInNewContext } from 'node:vm';

/** Runs synchronous code that Ctrl-C can break off; undefined if it did. */
export function interruptibly<T>(action: () => T): T | undefined {
  // A second signal, as npm forwards one, must not end the process before it has printed.
  const ignore = (): void => undefined;
  process.on('SIGINT', ignore);
  try {
    const result = runInNewContext('action()', { action }, { breakOnSigint: true, displayErrors: false }) as T;
    process.off('SIGINT', ignore);
    return result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return undefined;
    throw error;
  }
}
