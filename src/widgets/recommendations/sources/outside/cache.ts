import type { Shared } from '../../shared.ts';
import type { Candidate, SourceRequest } from '../../types.ts';

const LIFE_MS = 5 * 60_000;
const SIZE = 10;

interface Entry {
  key: string;
  time: number;
  candidates: Candidate[];
}

/** Stands in for storage where there is none, or no consent. */
let remembered: Entry[] = [];

/** What a source proposed in the same circumstances a moment ago, or else what `ask` gives. Prices are never kept. */
export async function cached(
  name: string,
  request: SourceRequest,
  shared: Shared,
  ask: () => Promise<Candidate[]>,
): Promise<Candidate[]> {
  const { store } = request.settings;
  const entries = (): Entry[] => {
    const stored = shared.readList<Entry>(store, 'proposals', 'sessionStorage');
    return (stored.length ? stored : remembered).filter(isUsable);
  };

  const key = describeCircumstances(name, request, shared);
  const hit = entries().find((entry) => entry.key === key);
  if (hit) return hit.candidates;

  const candidates = await ask();
  remembered = [{ key, time: Date.now(), candidates }, ...entries()].slice(0, SIZE);
  shared.writeList(store, 'proposals', remembered, 'sessionStorage');
  return candidates;
}

function isUsable({ time, candidates }: Entry): boolean {
  return Math.abs(Date.now() - time) < LIFE_MS && Array.isArray(candidates);
}

function describeCircumstances(name: string, { settings, context }: SourceRequest, shared: Shared): string {
  return JSON.stringify([
    name,
    settings,
    context,
    // Scripts are not told who the shopper is. Magento renews the first of these at every POST, such as signing
    // in, and the second at signing out. Only part of that token is kept.
    shared.cookie('private_content_version'),
    shared.cookie('form_key')?.slice(-4),
    shared.cart().map((item) => item.product_sku),
    shared.views(settings.store, context.sku).map(({ sku }) => sku),
  ]);
}
