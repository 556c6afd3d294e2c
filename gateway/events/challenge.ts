import type { Bytes } from '../http/read-limited.ts';
import { dig, parseJson } from './bytes.ts';

const MAX_LENGTH = 2048;
const VALIDATION_PAGE = 'https://csm.adobe.io/csm/registrations/validate?';

/** Answers `GET ?challenge=X`. The caller chose the text, so no browser may take it for anything else. */
export function echoChallenge(challenge: string | undefined): Response {
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    'content-security-policy': "default-src 'none'; sandbox",
    'cache-control': 'no-store',
  };
  return challenge && challenge.length <= MAX_LENGTH
    ? new Response(challenge, { headers })
    : new Response('GET takes a challenge: ?challenge=TEXT. Events are POSTed.', { status: 400, headers });
}

/**
 * The asynchronous challenge, if `body` is one. It may be unsigned, so its address is never fetched, and is
 * passed on for a person to open only when it is Adobe's.
 */
export function readValidation(body: Bytes): { url: string | undefined } | undefined {
  // Short, so that nobody has megabytes parsed without a signature.
  const json = body.length <= MAX_LENGTH ? parseJson(body) : undefined;
  const url = dig(json, 'validationUrl');
  if (typeof url !== 'string' || dig(json, 'type') !== undefined) return undefined;
  return { url: url.startsWith(VALIDATION_PAGE) && /^[!-~]+$/.test(url) ? url : undefined };
}
