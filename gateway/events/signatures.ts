import type { Bytes } from '../http/read-limited.ts';
import { fromBase64 } from './bytes.ts';
import { RSA, type Keys } from './keys.ts';

/** Whether either of Adobe's signatures holds. Rejects if neither does and a key could not be had. */
export async function hasRsaSignature(headers: Headers, body: Bytes, keys: Keys): Promise<boolean> {
  const claims = [1, 2].flatMap((n) => {
    const path = headers.get(`x-adobe-public-key${n}-path`);
    const signature = fromBase64(headers.get(`x-adobe-digital-signature-${n}`));
    return path && signature ? [{ path, signature }] : [];
  });
  const holds = async ({ path, signature }: (typeof claims)[number]): Promise<boolean> => {
    const key = await keys.get(path);
    return key !== undefined && crypto.subtle.verify(RSA, key, signature, body);
  };

  // Keys in hand first: then a delivery need not wait for a key server that is down.
  const unknown = claims.filter(({ path }) => !keys.has(path));
  for (const claim of claims) if (!unknown.includes(claim) && (await holds(claim))) return true;

  const results = await Promise.allSettled(unknown.map(holds));
  if (results.some((result) => result.status === 'fulfilled' && result.value)) return true;
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  return false;
}

/** Whether the retired `x-adobe-signature` holds. Web Crypto's `verify` compares in constant time. */
export async function hasHmacSignature(headers: Headers, body: Bytes, secret: string): Promise<boolean> {
  const signature = fromBase64(headers.get('x-adobe-signature'));
  if (!signature) return false;
  const algorithm = { name: 'HMAC', hash: 'SHA-256' };
  const bytes = new TextEncoder().encode(secret);
  const key = await crypto.subtle.importKey('raw', bytes, algorithm, false, ['verify']);
  return crypto.subtle.verify(algorithm, key, signature, body);
}
