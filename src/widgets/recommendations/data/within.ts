/** Tells `work` when its time is up or `outer` aborts, and does not rely on it to stop. */
export function within<Result>(
  milliseconds: number,
  work: (signal: AbortSignal) => Promise<Result>,
  outer?: AbortSignal,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const stop = (): void => {
      const error = new Error('Timed out');
      clearTimeout(timer);
      controller.abort(error);
      // A moment later, so that `work` can still give what it has.
      setTimeout(reject, 0, error);
    };
    const timer = setTimeout(stop, milliseconds);
    outer?.addEventListener('abort', stop);
    // Stopping at the end too lets go of any request that a failed source left running.
    work(controller.signal).then(resolve, reject).finally(stop);
  });
}
