import { keyOf } from '../../../bought/format.ts';
import { shared } from '../shared.ts';
import boughtSource from '../sources/bought.ts';
import catalogSource from '../sources/catalog.ts';
import type { Card, FindRequest, Product } from '../types.ts';

/**
 * Tries the sources in order, for at most `settings.limit` products within `settings.timeout`. It rejects if the
 * signal aborts, or if a source failed and nothing was found.
 */
export async function findProducts(request: FindRequest): Promise<Product[]> {
  const { settings, context, signal } = request;
  const { sources, limit } = settings;
  const deadline = Date.now() + Number(settings.timeout);
  const products: Product[] = [];
  const failures: unknown[] = [];

  const isWanted = (card: Card): boolean =>
    card.id !== context.productId &&
    keyOf(card.sku) !== keyOf(context.sku ?? '') &&
    !products.some(({ id }) => id === card.id) &&
    request.isWanted(card);

  for (const [place, source] of sources.entries()) {
    if (products.length >= limit) break;
    // An equal share of the time that is left, so that a source that hangs leaves some for the next.
    const share = (deadline - Date.now()) / (sources.length - place);
    try {
      const cards = await within(share, signal, (own) => ask(source, { ...request, isWanted, signal: own }));
      for (const card of cards) {
        if (products.length < limit && isWanted(card)) products.push({ ...card, source });
      }
    } catch (error) {
      failures.push(error);
    }
    signal.throwIfAborted();
  }

  if (failures.length && !products.length) throw failures[0];
  return products;
}

async function ask(source: string, request: FindRequest): Promise<Card[]> {
  if (source === 'catalog') return catalogSource(request);
  if (source === 'bought') return boughtSource(request);
  const { askOutside } = await import('../sources/outside/index.ts');
  return askOutside(source, request, shared);
}

/** Tells `work` when its time is up or `outer` aborts, and does not rely on it to stop. */
function within<Result>(
  milliseconds: number,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const stop = (): void => {
      reject(new Error('Timed out'));
      clearTimeout(timer);
      controller.abort();
    };
    const timer = setTimeout(stop, milliseconds);
    outer.addEventListener('abort', stop);
    // Stopping at the end too lets go of any request that a failed source left running.
    work(controller.signal).then(resolve, reject).finally(stop);
  });
}
