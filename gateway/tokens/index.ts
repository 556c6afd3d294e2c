import { ConfigError } from '../config/error.ts';
import { keyOfContext } from '../config/index.ts';
import type { Config, Log } from '../model.ts';
import type { Secrets } from '../secrets.ts';
import { clientCredentials, type Login } from './login.ts';
import { TokenSource } from './source.ts';

/** Nothing, where the upstream is called with no token. */
export type ChooseTokens = (storeView: string | undefined) => TokenSource | undefined;

export function createTokens(
  contexts: Config['contexts'],
  { logins, secrets, log }: { logins: Record<string, Login>; secrets: Secrets; log: Log },
): ChooseTokens {
  const methods = new Map(Object.entries({ client_credentials: clientCredentials, ...logins }));
  const byView = new Map<string | undefined, TokenSource>();
  let fallback: TokenSource | undefined;

  for (const [name, config] of Object.entries(contexts)) {
    const login = methods.get(config.method);
    if (!login) {
      const known = [...methods.keys()].join(', ');
      throw new ConfigError(`${keyOfContext(name)}.method is not a login method. Choose from: ${known}.`);
    }
    const source = new TokenSource(name, config, { login, secrets, log });
    if (name === 'default') fallback = source;
    for (const view of config.storeViews) byView.set(view, source);
  }
  return (storeView) => byView.get(storeView) ?? fallback;
}
