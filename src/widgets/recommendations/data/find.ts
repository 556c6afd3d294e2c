import { keyOf } from '../../../bought/format.ts';
import { shared } from '../shared.ts';
import boughtSource from '../sources/bought.ts';
import catalogSource, { topSource } from '../sources/catalog.ts';
import viewedSource from '../sources/viewed.ts';
import type { Card, FindRequest, Product } from '../types.ts';
import { fetchBySku } from './cards.ts';
import { isInCart } from './cart.ts';
import { within } from './within.ts';

const PINNED = 'pinned';

/**
 * Tries the pinned products, the sources and the fallback in order, for at most `settings.limit` products within `settings.timeout`. It rejects if the
 * signal aborts, or if a source failed and nothing was found.
 */
export async function findProducts(request: FindRequest): Promise<Product[]> {
  const { settings, context, signal } = request;
  const { limit, pinned, fallback } = settings;
  const sources = [...(pinned ? [PINNED] : []), ...settings.sources, ...(fallback ? [fallback.source] : [])];
  const deadline = Date.now() + Number(settings.timeout);
  const products: Product[] = [];
  const failures: unknown[] = [];

  const isNew = (card: Card): boolean =>
    card.id !== context.productId &&
    keyOf(card.sku) !== keyOf(context.sku ?? '') &&
    !products.some(({ id }) => id === card.id);

  for (const [place, source] of sources.entries()) {
    // A fallback fills no short list, since its products would not be what the title says.
    const isNeedless = source === fallback?.source && products.some((product) => product.source !== PINNED);
    if (products.length >= limit || isNeedless) break;
    // The merchant wants a pinned product here even if the page lists it.
    const isWanted = (card: Card): boolean =>
      isNew(card) && (source === PINNED ? !isInCart(card) : request.isWanted(card));
    // An equal share of the time that is left, so that a source that hangs leaves some for the next.
    const share = (deadline - Date.now()) / (sources.length - place);
    try {
      const cards = await within(share, (own) => ask(source, { ...request, isWanted, signal: own }), signal);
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
  if (source === 'bestsellers' || source === 'new') return topSource(request, source);
  if (source === 'viewed') return viewedSource(request);
  if (source === PINNED) return fetchBySku(request, request.settings.pinned!);
  const { askOutside } = await import('../sources/outside/index.ts');
  return askOutside(source, request, shared);
}
