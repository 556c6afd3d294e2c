import { isRecord, post } from '../http/post.ts';
import { Failure } from '../log.ts';

export interface LoginRequest {
  /** The context's name. */
  context: string;
  tokenUrl: string;
  clientId: string | undefined;
  secret: string | undefined;
  scopes: string[];
  signal: AbortSignal;
}

export interface Grant {
  accessToken: string;
  /** Seconds. */
  expiresIn: number;
}

/** A way to get a bearer token. The gateway keeps the token, shares it and renews it. */
export type Login = (request: LoginRequest) => Grant | Promise<Grant>;

/** OAuth lets a server leave the lifetime out. A 401 corrects this guess. */
const ASSUMED_SECONDS = 3600;

/** OAuth's client credentials grant, as Adobe IMS takes it: the scopes are joined by commas. */
export const clientCredentials: Login = async ({ tokenUrl, clientId, secret, scopes, signal }) => {
  if (!clientId || !secret) throw new Failure('the context has no client id or no secret');
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: secret,
  });
  if (scopes.length) form.set('scope', scopes.join(','));

  const { ok, status, retryAfterMs, json } = await post(tokenUrl, {
    headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json' },
    body: form.toString(),
    signal,
    maxBytes: 65_536,
  });
  const {
    access_token: accessToken,
    expires_in: expiresIn = ASSUMED_SECONDS,
    error,
  } = isRecord(json) ? json : {};
  if (!ok) {
    // Only OAuth's own codes: the description may quote what was sent.
    const code = /^(?:invalid|unauthorized|unsupported)_[a-z_]{1,20}$/.exec(String(error))?.[0];
    throw new Failure(`the token server answered ${status}${code ? ` ${code}` : ''}`, status, retryAfterMs);
  }
  return { accessToken: accessToken as string, expiresIn: Number(expiresIn) };
};
