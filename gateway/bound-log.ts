import type { Log } from './model.ts';

const LINES_PER_MINUTE = 60;
const MINUTE = 60_000;
const ALLOWANCES: Record<string, number | undefined> = {
  // A hook's own words, and the record of what signed events flushed.
  'hook-log': Infinity,
  'events-received': Infinity,
  'cors-refused': 10,
  'redis-full': 1,
};

/**
 * Anyone can cause a refusal, and a failing upstream fails every request, so each kind of line has an allowance.
 * The first line of that kind in a later minute says how many were `omitted`.
 */
export function boundLog(log: Log): Log {
  const windows = new Map<string, { count: number; end: number }>();

  return (level, event, fields) => {
    const allowance = ALLOWANCES[event] ?? LINES_PER_MINUTE;
    const window = windows.get(event);
    if (window && Date.now() < window.end) {
      if (++window.count <= allowance) log(level, event, fields);
      return;
    }
    windows.set(event, { count: 1, end: Date.now() + MINUTE });
    const omitted = (window?.count ?? 0) - allowance;
    log(level, event, omitted > 0 ? { ...fields, omitted } : fields);
  };
}
