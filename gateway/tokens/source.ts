import { Backoff } from '../backoff.ts';
import { withDeadline } from '../deadline.ts';
import { Failure, reasonFor } from '../log.ts';
import type { ContextConfig, Credential, Log } from '../model.ts';
import type { Secrets } from '../secrets.ts';
import type { Login } from './login.ts';

const RENEW_EARLY_MS = 60_000;
/** Longer than a request waits, so that a slow token still serves the next one. */
const LOGIN_TIMEOUT_MS = 5000;
/** How long a caller whose token is still good waits for the new one. */
const PATIENCE_MS = 500;
/** Adobe throttles heavy use. With the renewals below, this allows six logins in the first minute of a fault. */
const FIRST_PAUSE_MS = 5000;
/** A token that lasts this long ends a fault. One good reply does not, as an upstream may refuse every other call. */
const PROVEN_MS = 60_000;
/** How many refused tokens are replaced without a pause. */
export const PROMPT_RENEWALS = 2;

export interface Token {
  value: string;
  clientId: string | undefined;
  issuedAt: number;
  renewAt: number;
  expiresAt: number;
  isRefused?: boolean;
}

/** All that is known for one id and secret. A changed credential starts a new one. */
interface Session extends Partial<Credential> {
  backoff: Backoff;
  token?: Token | undefined;
  pending?: Promise<Token> | undefined;
}

/** One context's token. However many callers want a new one, the login method is asked once. */
export class TokenSource {
  readonly name: string;
  readonly #config: ContextConfig;
  readonly #services: { login: Login; secrets: Secrets; log: Log };
  #session: Session = { backoff: new Backoff(FIRST_PAUSE_MS) };

  constructor(name: string, config: ContextConfig, services: { login: Login; secrets: Secrets; log: Log }) {
    this.name = name;
    this.#config = config;
    this.#services = services;
  }

  /** While no new token can be had, gives the old one until it expires, even if the upstream has refused it. */
  async get(): Promise<Token> {
    const session = await this.#currentSession();
    const { token } = session;
    if (token && !token.isRefused && Date.now() < token.renewAt) {
      if (Date.now() >= token.issuedAt + PROVEN_MS) session.backoff.reset();
      return token;
    }

    const renewal = this.#renew(session);
    if (!token || Date.now() + PATIENCE_MS >= token.expiresAt) return renewal;
    return (token.isRefused ? renewal : withDeadline(PATIENCE_MS, () => renewal)).catch(() => token);
  }

  /** Notes that the upstream refused a token, unless another caller already has. */
  refuse(token: Token, error: Failure): void {
    if (this.#session.token !== token || token.isRefused) return;
    token.isRefused = true;
    this.#session.backoff.fail(error, PROMPT_RENEWALS);
  }

  async #currentSession(): Promise<Session> {
    const { secret, clientId = this.#config.clientId } =
      (await this.#services.secrets.forContext(this.name, this.#config)) ?? {};
    const old = this.#session;
    if (secret === old.secret && clientId === old.clientId) return old;
    // The new secret may be mistyped, so the token stays until that has earned one. Removing a secret ends its use.
    const token = old.token && secret ? { ...old.token, renewAt: 0 } : undefined;
    return (this.#session = { secret, clientId, token, backoff: new Backoff(FIRST_PAUSE_MS) });
  }

  #renew(session: Session): Promise<Token> {
    const { paused } = session.backoff;
    if (paused) return Promise.reject(new Failure(`no token: ${paused.message}`));
    return (session.pending ??= this.#logIn(session).finally(() => (session.pending = undefined)));
  }

  async #logIn(session: Session): Promise<Token> {
    const { login, log } = this.#services;
    const { tokenUrl, scopes } = this.#config;
    const { clientId, secret } = session;
    const issuedAt = Date.now();
    try {
      const { accessToken, expiresIn } = await withDeadline(LOGIN_TIMEOUT_MS, (signal) =>
        login({ context: this.name, tokenUrl, clientId, secret, scopes, signal }),
      );
      if (typeof accessToken !== 'string' || !/^[!-~]+$/.test(accessToken) || !(expiresIn > 0)) {
        throw new Failure('the reply has no usable token');
      }
      const life = expiresIn * 1000;
      const renewAt = issuedAt + (life > RENEW_EARLY_MS ? life - RENEW_EARLY_MS : life / 2);
      log('info', 'token-issued', { context: this.name, expiresIn });
      return (session.token = {
        value: accessToken,
        clientId,
        issuedAt,
        renewAt,
        expiresAt: issuedAt + life,
      });
    } catch (cause) {
      log('error', 'login-failed', { context: this.name, reason: reasonFor(cause) });
      session.backoff.fail(cause);
      throw new Failure(`no token: ${reasonFor(cause)}`);
    }
  }
}
