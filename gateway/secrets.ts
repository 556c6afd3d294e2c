import { Failure } from './log.ts';
import type { ContextConfig, Credential, Credentials, Env, SecretSource } from './model.ts';

/** Finds secrets in the environment and the credentials file, afresh each time. */
export class Secrets {
  readonly #env: Env;
  readonly #credentials: Credentials | undefined;

  constructor(env: Env, credentials: Credentials | undefined) {
    this.#env = env;
    this.#credentials = credentials;
  }

  async read(source: SecretSource): Promise<Credential> {
    const found = await this.#find(source);
    if (found) return found;
    if ('env' in source) throw new Failure(`${source.env} is not set`);
    throw new Failure(
      this.#credentials ? 'the credentials file has no such entry' : 'there is no credentials file',
    );
  }

  async forContext(name: string, { secret }: ContextConfig): Promise<Credential | undefined> {
    if (secret) return this.read(secret);
    return (await this.#find({ env: variableFor(name) })) ?? this.#find({ credential: name });
  }

  async #find(source: SecretSource): Promise<Credential | undefined> {
    if ('credential' in source) return this.#credentials?.get(source.credential);
    // A variable filled from a file often ends in a line break.
    const secret = this.#env[source.env]?.trim();
    return secret ? { secret } : undefined;
  }
}

export function variableFor(context: string): string {
  const suffix = context === 'default' ? '' : `_${context.toUpperCase().replaceAll('-', '_')}`;
  return `MAGEMIX_CLIENT_SECRET${suffix}`;
}
