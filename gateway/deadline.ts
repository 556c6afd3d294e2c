import { Failure } from './log.ts';

/** Rejects when the time is up, whether or not `work` heeds the signal. */
export function withDeadline<Value>(
  milliseconds: number,
  work: (signal: AbortSignal) => Value | Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const error = new Failure(`no answer in ${milliseconds} ms`);
      reject(error);
      controller.abort(error);
    }, milliseconds);
    (async () => work(controller.signal))()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
