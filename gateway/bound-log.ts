import type { Log } from './model.ts';

const LINES_PER_MINUTE = 60;
const MINUTE = 60_000;
/** A hook's own words, and the record of what signed events flushed. */
const UNBOUNDED = new Set(['hook-log', 'events-received']);

/**
 * Anyone can cause a refusal, and a failing upstream fails every request, so each kind of line has an allowance.
 * The first line of that kind in a later minute says how many were `omitted`.
 */
export function boundLog(log: Log): Log {
  const windows = new Map<string, { count: number; end: number }>();

  return (level, event, fields) => {
    if (UNBOUNDED.has(event)) return log(level, event, fields);
    const window = windows.get(event);
    if (window && Date.now() < window.end) {
      if (++window.count <= LINES_PER_MINUTE) log(level, event, fields);
      return;
    }
    windows.set(event, { count: 1, end: Date.now() + MINUTE });
    const omitted = (window?.count ?? 0) - LINES_PER_MINUTE;
    log(level, event, omitted > 0 ? { ...fields, omitted } : fields);
  };
}
