import type { StorefrontWindow } from '../model.ts';
import type { Scheduler } from './scheduler.ts';

const FRAME = 16;

/** Puts the page's timers in the scheduler's hands. */
export function installTimers(window: StorefrontWindow, scheduler: Scheduler): void {
  const starter =
    (repeats: boolean) =>
    (handler: unknown, delay?: unknown, ...args: unknown[]): number =>
      scheduler.startTimer(
        () => (typeof handler === 'function' ? handler.apply(window, args) : window.eval(String(handler))),
        Math.max(0, Number(delay) | 0),
        repeats,
      );
  const stop = (id: unknown): void => scheduler.stopTimer(Number(id));

  Object.assign(window, {
    setTimeout: starter(false),
    setInterval: starter(true),
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      scheduler.startTimer(() => callback(window.performance.now()), FRAME),
    requestIdleCallback: (callback: IdleRequestCallback) =>
      scheduler.startTimer(() => callback({ didTimeout: false, timeRemaining: () => 50 }), 1),
    clearTimeout: stop,
    clearInterval: stop,
    cancelAnimationFrame: stop,
    cancelIdleCallback: stop,
  });
  // A debounce looks at the clock as well as setting a timer, so fake timers must move both.
  window.Date.now = () => Date.now();
}
