import { Failure } from '../log.ts';
import { fromBase64 } from './bytes.ts';
import { download } from './download.ts';

export const RSA = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' } as const;

const KEY_PATH = /^\/prod\/keys\/pub-key-[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}\.pem$/;
/** Adobe allows 24 hours. */
const KEY_LIFE_MS = 12 * 3_600_000;
const MAX_KEYS = 32;
const WINDOW_MS = 60_000;
/** Anyone can name a path, so those that have never held a key share this many fetches in a window. */
const FETCHES_PER_WINDOW = 20;

export interface Keys {
  has(path: string): boolean;
  /** Nothing if there is no such key. Rejects if that cannot be told now. */
  get(path: string): Promise<CryptoKey | undefined>;
}

/** Adobe's public keys, fetched from `origin` and nowhere else. */
export function createKeys(origin: string): Keys {
  const known = new Map<string, { key: CryptoKey; expires: number }>();
  const pending = new Map<string, Promise<CryptoKey | undefined>>();
  let window = { ends: 0, fetches: 0, missing: new Set<string>() };

  const has = (path: string): boolean => Date.now() < (known.get(path)?.expires ?? 0);

  async function load(path: string): Promise<CryptoKey | undefined> {
    const key = await fetchKey(new URL(path, origin).href);
    known.delete(path);
    if (key) known.set(path, { key, expires: Date.now() + KEY_LIFE_MS });
    else window.missing.add(path);
    if (known.size > MAX_KEYS) known.delete(known.keys().next().value!);
    return key;
  }

  async function get(path: string): Promise<CryptoKey | undefined> {
    if (!KEY_PATH.test(path)) return undefined;
    if (has(path)) return known.get(path)?.key;
    if (pending.has(path)) return pending.get(path);

    if (Date.now() >= window.ends) window = { ends: Date.now() + WINDOW_MS, fetches: 0, missing: new Set() };
    if (window.missing.has(path)) return undefined;
    // Renewals are exempt, so that a flood of invented paths cannot lock the real keys out.
    if (!known.has(path) && ++window.fetches > FETCHES_PER_WINDOW) {
      throw new Failure('too many unknown keys were asked for in the last minute');
    }
    const loading = load(path).finally(() => pending.delete(path));
    pending.set(path, loading);
    return loading;
  }

  return { has, get };
}

async function fetchKey(url: string): Promise<CryptoKey | undefined> {
  let pem: string;
  try {
    pem = new TextDecoder().decode(await download(url));
  } catch (error) {
    if (error instanceof Failure && error.status === 404) return undefined;
    throw error;
  }
  const der = fromBase64(/-----BEGIN PUBLIC KEY-----([^-]+)-----END PUBLIC KEY-----/.exec(pem)?.[1]);
  if (!der) throw new Failure('the reply is not a public key');
  return crypto.subtle.importKey('spki', der, RSA, false, ['verify']);
}
