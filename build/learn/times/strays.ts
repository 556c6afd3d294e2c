import type { Diagnostic } from '../../shared/diagnostic.ts';
import { count } from '../../shared/wording.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const LONGEST_PAUSE_MS = 365 * DAY_MS;
/** Among fewer orders, a long pause says nothing. */
const FEWEST_ORDERS = 10;
const STRAY_SHARE = 0.01;

/** It allows a day, as a time without a zone may be ahead of UTC. */
export function isFuture(time: number, now: number = Date.now()): boolean {
  return time > now + DAY_MS;
}

/**
 * Each order's weight comes from its distance to the latest, so one wrong year would change them all. This takes
 * the times in the future out of `times`, and warns of those and of others that are far from the rest.
 */
export function weedTimes(ids: string[], times: number[]): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const warn = (amount: number, time: number, fact: string): void => {
    const example = `Order ${ids[times.indexOf(time)]} is dated ${new Date(time).toISOString().slice(0, 10)}`;
    const others = amount > 1 ? `, like ${count(amount - 1, 'other order')}` : '';
    warnings.push({ message: `${example}, ${fact.replace('.', `${others}.`)}` });
  };

  const now = Date.now();
  let sorted = new Float64Array(times).filter((time) => !Number.isNaN(time)).sort();
  const past = sorted.findLastIndex((time) => !isFuture(time, now)) + 1;
  const future = sorted.length - past;
  if (future > past) warn(future, sorted.at(-1)!, "in the future. Check the dates and this machine's clock.");
  else if (future) {
    warn(future, sorted.at(-1)!, 'in the future. Such an order counts as the oldest.');
    for (const [order, time] of times.entries()) if (isFuture(time, now)) times[order] = NaN;
    sorted = sorted.subarray(0, past);
  }

  if (sorted.length < FEWEST_ORDERS) return warnings;
  const isPauseBefore = (index: number): boolean => sorted[index]! - sorted[index - 1]! > LONGEST_PAUSE_MS;
  const advice = 'the rest. If that is wrong, correct it, as it changes the weight of every order.';
  for (let amount = 1; amount <= Math.ceil(sorted.length * STRAY_SHARE); amount++) {
    const late = sorted.length - amount;
    if (isPauseBefore(amount)) warn(amount, sorted[amount - 1]!, `over a year before ${advice}`);
    if (isPauseBefore(late)) warn(amount, sorted[late]!, `over a year after ${advice}`);
  }
  return warnings;
}
