import type { Candidate, Context, Product, Settings, Source, SourceRequest, Store } from '../types.ts';
import type identify from './identify.ts';
import { attempt, cart, cookie, read, views, write } from './storage.ts';
import { fetchProducts, isWebAddress } from './store-api.ts';

/** The global one, which applies mixins. */
declare const require: (
  ids: string[],
  loaded: (value: never) => void,
  failed: (error: Error) => void,
) => void;

const FOLDER = 'Magemix_Recommendations/js/widgets/recommendations/';
const CACHE_LIFE = 5 * 60_000;
const CACHE_SIZE = 10;
/** Products checked in one request. It is not the limit, so that units of different sizes can share it. */
const BATCH = 12;
const MAX_CANDIDATES = 60;

type Cached = [key: string, time: number, products: Product[]];

/** Stands in for storage where there is none, or no consent. */
let remembered: Cached[] = [];

/** See `FindProducts`. */
export async function findProducts(
  settings: Settings,
  context: Context,
  signal?: AbortSignal,
): Promise<Product[]> {
  signal?.throwIfAborted();
  const { store, sources, limit } = settings;
  const key = cacheKey(settings, context);
  const hit = cached(store).find(([other]) => other === key);
  if (hit) return hit[2];

  const started = Date.now();
  const products: Product[] = [];
  const failures: unknown[] = [];

  /** Gives `work` one of `shares` equal parts of the time left, and does not rely on it to stop. */
  const within = <Result>(
    shares: number,
    work: (request: SourceRequest) => Promise<Result>,
  ): Promise<Result> =>
    new Promise((resolve, reject) => {
      const controller = new AbortController();
      const stop = (): void => {
        reject(new Error('Timed out'));
        clearTimeout(timer);
        controller.abort();
      };
      const timer = setTimeout(stop, (started + +settings.timeout - Date.now()) / shares);
      signal?.addEventListener('abort', stop);
      // Stopping at the end too lets go of any request that a failed source left running.
      work({ settings, context, signal: controller.signal }).then(resolve, reject).finally(stop);
    });

  for (const [n, name] of sources.entries()) {
    if (products.length >= limit) break;
    try {
      const proposed = await within(sources.length - n, async (request) =>
        (await load<Source>(name))(request),
      );
      const queue = proposed
        .slice(0, MAX_CANDIDATES)
        .map((candidate) => (typeof candidate === 'string' ? { sku: candidate } : candidate))
        .filter((candidate) => typeof candidate?.sku === 'string');
      while (queue.length && products.length < limit) {
        signal?.throwIfAborted();
        // Every source needs the store, so there is no use in saving time for the next.
        for (const product of await within(1, (request) => check(request, queue.splice(0, BATCH), name))) {
          const isRepeat = [{ id: context.productId, sku: context.sku }, ...products].some(
            ({ id, sku }) => id === product.id || (sku && sku.toLowerCase() === product.sku.toLowerCase()),
          );
          if (!isRepeat && products.length < limit) products.push(product);
        }
      }
    } catch (error) {
      failures.push(error);
    }
    signal?.throwIfAborted();
  }

  if (!failures.length) {
    remembered = [[key, started, products] as Cached, ...cached(store)].slice(0, CACHE_SIZE);
    write(store, 'results', remembered, 'sessionStorage');
  } else if (!products.length) throw failures[0];
  return products;
}

async function check(request: SourceRequest, candidates: Candidate[], source: string): Promise<Product[]> {
  if (candidates.some(({ id }) => !id)) {
    candidates = await (await load<typeof identify>(`${FOLDER}data/identify`))(request, candidates);
  }
  return candidates.length ? fetchProducts(request, candidates, source) : [];
}

/** A built-in source by name, or any module by id. Not `import()`, whose helper is a tenth of the budget. */
export function load<Value>(name: string): Promise<Value> {
  const id = /^(catalog|endpoint|adobe|rule)$/.test(name) ? `${FOLDER}sources/${name}` : name;
  return new Promise((resolve, reject) => require([id], resolve, reject));
}

function cacheKey(settings: Settings, context: Context): string {
  return JSON.stringify([
    settings,
    context,
    // Scripts are not told the customer's group. Magento renews the first of these at every POST, such as signing
    // in or changing address, and the second at signing out. Only part of that token is kept.
    cookie('private_content_version'),
    cookie('form_key')?.slice(-4),
    cart().map((item) => item.product_sku),
    views(settings.store, context.sku).map(({ sku }) => sku),
  ]);
}

function cached(store: Store): Cached[] {
  const isUsable = ([, time, products]: Cached): boolean =>
    Math.abs(Date.now() - time) < CACHE_LIFE && products.every(({ url }) => isWebAddress(url));
  return (
    attempt(() => (read(store, 'results', 'sessionStorage') as Cached[]).filter(isUsable)) ??
    remembered.filter(isUsable)
  );
}
