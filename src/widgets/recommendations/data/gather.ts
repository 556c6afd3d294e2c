import type { Card } from '../types.ts';

/** Waits for lists until `signal` aborts. One that fails or is late counts as empty, unless no other has a card. */
export async function gather(signal: AbortSignal, requests: (Promise<Card[]> | Card[])[]): Promise<Card[][]> {
  const failures: unknown[] = [];
  const late = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  );
  late.catch(() => {});
  const lists = await Promise.all(
    requests.map((request) =>
      Promise.race([request, late]).catch((error: unknown) => {
        failures.push(error);
        return [];
      }),
    ),
  );
  if (failures.length && !lists.flat().length) throw failures[0];
  return lists;
}
