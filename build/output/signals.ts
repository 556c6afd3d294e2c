const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let holds = 0;

/**
 * Keeps Ctrl-C and the like from ending the process before the running synchronous code has finished.
 * Node hands a signal that has a listener to the event loop, so listening is enough to delay it.
 */
export function deferSignals(): void {
  if (holds++ === 0) for (const signal of SIGNALS) process.prependListener(signal, deliver);
  // Only the second of two immediates is sure to come after the loop has polled for signals.
  setImmediate(() => setImmediate(release));
}

function release(): void {
  if (--holds === 0) for (const signal of SIGNALS) process.off(signal, deliver);
}

function deliver(signal: NodeJS.Signals): void {
  process.off(signal, deliver);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
