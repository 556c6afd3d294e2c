import { isMainThread, Worker } from 'node:worker_threads';

/** No timer fires while a loop holds the thread, but another thread can stop the loop through the inspector. */
const WATCHDOG = `
  setTimeout(() => {
    const session = new (require('node:inspector').Session)();
    session.connectToMainThread();
    session.post('Runtime.terminateExecution', () => session.disconnect());
    setTimeout(() => {}, 5000);
  }, require('node:worker_threads').workerData);`;

/** What `run` gives, or `undefined` if it loops or waits for longer. `mayLoop` costs a thread. */
export async function withTimeLimit<Value>(
  milliseconds: number,
  mayLoop: boolean,
  run: () => Promise<Value>,
): Promise<Value | undefined> {
  const options = { eval: true, execArgv: [], workerData: milliseconds + 500 };
  // Some builds of Node have no inspector.
  const watchdog = mayLoop && isMainThread ? new Worker(WATCHDOG, options).on('error', () => {}) : undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      new Promise<undefined>((end) => (timer = setTimeout(() => end(undefined), milliseconds))),
      run(),
    ]);
  } finally {
    clearTimeout(timer);
    await watchdog?.terminate();
  }
}
