// The sources that only propose products: a server's, a rule's and third parties'. Most pages never load this.
import type { Shared } from '../../shared.ts';
import type { Candidate, Card, FindRequest, Source, SourceRequest } from '../../types.ts';
import adobe from './adobe.ts';
import { cached } from './cache.ts';
import endpoint from './endpoint.ts';
import rule from './rule.ts';
import type { OutsideSource } from './types.ts';

const BUILT_IN = new Map<string, OutsideSource>(Object.entries({ adobe, endpoint, rule }));
const MAX_CANDIDATES = 60;
/** Products checked in one request. It is not the limit, so that units of different sizes can share it. */
const BATCH = 12;

/** The cards of what a source proposes, in its order. `name` is a built-in source's, or a module's AMD id. */
export async function askOutside(name: string, request: FindRequest, shared: Shared): Promise<Card[]> {
  const { settings, context, signal, isWanted } = request;
  const candidates = await cached(name, request, shared, async () =>
    toCandidates(await propose(name, { settings, context, signal }, shared)),
  );

  const cards = new Map<number, Card>();
  for (let start = 0; start < candidates.length && cards.size < settings.limit; start += BATCH) {
    const batch = check(candidates.slice(start, start + BATCH), request, shared);
    // With the earlier cards among the lists, a failure now does not lose them.
    const [, checked] = await shared.gather(signal, [[...cards.values()], batch]);
    for (const card of checked!) {
      if (isWanted(card) && !cards.has(card.id)) cards.set(card.id, card);
    }
  }
  return [...cards.values()];
}

async function propose(name: string, request: SourceRequest, shared: Shared): ReturnType<Source> {
  const source = BUILT_IN.get(name);
  if (!source) {
    const { default: custom }: { default: Source } = await import(/* @vite-ignore */ name);
    return custom(request);
  }
  const { store } = request.settings;
  return source({
    ...request,
    history: {
      cartSkus: shared.hasConsent(store) ? shared.cart().map((item) => item.product_sku) : [],
      views: shared.views(store),
      purchases: shared.purchases(store),
    },
    requestJson: (url, init) => shared.requestJson(url, request.signal, init),
  });
}

function toCandidates(proposed: (string | Candidate)[]): Candidate[] {
  return proposed
    .slice(0, MAX_CANDIDATES)
    .map((each) => (typeof each === 'string' ? { sku: each } : each))
    .filter((each) => each?.id || typeof each?.sku === 'string');
}

/** Asks the store which of the candidates can be bought. */
async function check(candidates: Candidate[], request: SourceRequest, shared: Shared): Promise<Card[]> {
  const ids = candidates.flatMap(({ id }) => id || []);
  const skus = candidates.flatMap(({ id, sku }) => (id ? [] : sku!));
  const replies = await shared.gather(request.signal, [
    ids.length ? shared.fetchCards(request, { ids, brief: 1 }) : [],
    skus.length ? shared.fetchCards(request, { skus, brief: 1 }) : [],
  ]);

  return candidates.flatMap(({ id, sku, adobe: fromAdobe }) => {
    // Magento does not tell SKUs apart by case.
    const isMatch = (card: Card): boolean =>
      id ? card.id === Number(id) : card.sku.toLowerCase() === sku!.toLowerCase();
    const card = replies.flat().find(isMatch);
    return card ? { ...card, adobe: fromAdobe } : [];
  });
}
