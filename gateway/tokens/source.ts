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
/** A token server that says no is not asked again at once: Adobe throttles heavy use. */
const REFUSAL_HOLD_MS = 5000;

export interface Token {
  value: string;
  clientId: string | undefined;
  renewAt: number;
  expiresAt: number;
}

/** All that is known for one id and secret. A changed credential starts a new one. */
interface Session extends Partial<Credential> {
  token?: Token | undefined;
  pending?: Promise<Token> | undefined;
  refusal?: { error: Failure; until: number };
}

/** One context's token. However many callers want a new one, the login method is asked once. */
export class TokenSource {
  readonly name: string;
  readonly #config: ContextConfig;
  readonly #services: { login: Login; secrets: Secrets; log: Log };
  #session: Session = {};

  constructor(name: string, config: ContextConfig, services: { login: Login; secrets: Secrets; log: Log }) {
    this.name = name;
    this.#config = config;
    this.#services = services;
  }

  async get(): Promise<Token> {
    const { secret, clientId = this.#config.clientId } =
      (await this.#services.secrets.forContext(this.name, this.#config)) ?? {};
    if (secret !== this.#session.secret || clientId !== this.#session.clientId) {
      this.#session = { secret, clientId };
    }

    const { token } = this.#session;
    if (token && Date.now() < token.renewAt) return token;
    const renewal = this.#renew(this.#session);
    if (!token || Date.now() + PATIENCE_MS >= token.expiresAt) return renewal;
    return withDeadline(PATIENCE_MS, () => renewal).catch(() => token);
  }

  /** Forgets a token that the upstream refused, unless another caller has already replaced it. */
  discard(token: Token): void {
    if (this.#session.token === token) this.#session.token = undefined;
  }

  #renew(session: Session): Promise<Token> {
    if (session.refusal && Date.now() < session.refusal.until) return Promise.reject(session.refusal.error);
    return (session.pending ??= this.#logIn(session).finally(() => (session.pending = undefined)));
  }

  async #logIn(session: Session): Promise<Token> {
    const { login, log } = this.#services;
    const { tokenUrl, scopes } = this.#config;
    const { clientId, secret } = session;
    const asked = Date.now();
    try {
      const { accessToken, expiresIn } = await withDeadline(LOGIN_TIMEOUT_MS, (signal) =>
        login({ context: this.name, tokenUrl, clientId, secret, scopes, signal }),
      );
      if (typeof accessToken !== 'string' || !/^[!-~]+$/.test(accessToken) || !(expiresIn > 0)) {
        throw new Failure('the reply has no usable token');
      }
      const life = expiresIn * 1000;
      const renewAt = asked + (life > RENEW_EARLY_MS ? life - RENEW_EARLY_MS : life / 2);
      log('info', 'token-issued', { context: this.name, expiresIn });
      return (session.token = { value: accessToken, clientId, renewAt, expiresAt: asked + life });
    } catch (cause) {
      log('error', 'login-failed', { context: this.name, reason: reasonFor(cause) });
      const error = new Failure(`no token: ${reasonFor(cause)}`);
      if (cause instanceof Failure && cause.status && cause.status < 500) {
        session.refusal = { error, until: Date.now() + REFUSAL_HOLD_MS };
      }
      throw error;
    }
  }
}
