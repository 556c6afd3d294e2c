import type { Config, ContextConfig, Env } from '../model.ts';
import { variableFor } from '../secrets.ts';
import { ConfigError } from './error.ts';
import { readSettings, type Settings } from './schema.ts';

const ADOBE_TOKEN_URL = 'https://ims-na1.adobelogin.com/ims/token/v3';
const ADOBE_KEY_ORIGIN = 'https://static.adobeioevents.com';

/** Checks a parsed configuration and fills in its defaults. Throws a `ConfigError`. */
export function checkConfig(input: unknown, env: Env = {}): Config {
  const result = readSettings(input);
  if ('faults' in result) throw new ConfigError(result.faults.join('\n'));

  const { ims: _, ...settings } = result.settings;
  return {
    ...settings,
    contexts: listContexts(result.settings),
    events: completeEvents(settings.events, env),
  };
}

/** Where a context stands in the file. */
export function keyOfContext(name: string): string {
  return name === 'default' ? 'ims' : `contexts.${name}`;
}

function listContexts({ ims, contexts }: Settings): Record<string, ContextConfig> {
  if (Object.hasOwn(contexts, 'default')) {
    throw new ConfigError('contexts.default is reserved. Write the default context as "ims".');
  }
  checkVariables(contexts);
  const all = Object.entries({ ...(ims && { default: { ...ims, storeViews: [] } }), ...contexts });
  const owners = new Map<string, string>();

  return Object.fromEntries(
    all.map(([name, { tokenUrl, scopes, storeViews = [name], ...rest }]) => {
      for (const view of storeViews) {
        const owner = owners.get(view) ?? name;
        if (owner !== name) {
          throw new ConfigError(
            `contexts.${name}.storeViews has a store view that contexts.${owner} has too.`,
          );
        }
        owners.set(view, name);
      }
      return [
        name,
        {
          ...rest,
          storeViews,
          tokenUrl: tokenUrl ?? ims?.tokenUrl ?? ADOBE_TOKEN_URL,
          scopes: scopes ?? ims?.scopes ?? [],
        },
      ];
    }),
  );
}

/** Names that differ only in case, or in "-" and "_", would send one context's secret to the other's server. */
function checkVariables(contexts: Settings['contexts']): void {
  const readers = new Map<string, string>();
  for (const [name, { secret }] of Object.entries(contexts)) {
    if (secret) continue;
    const variable = variableFor(name);
    const other = readers.get(variable);
    if (other) {
      throw new ConfigError(
        `contexts.${name} and contexts.${other} would both read ${variable}. Rename one, or give it a "secret".`,
      );
    }
    readers.set(variable, name);
  }
}

function completeEvents(events: Settings['events'], env: Env): Config['events'] {
  const hmacSecret =
    events?.hmacSecret ?? (env.MAGEMIX_EVENTS_SECRET ? { env: 'MAGEMIX_EVENTS_SECRET' } : undefined);
  if (!events && !hmacSecret) return undefined;
  if (!events?.clientId && !hmacSecret) {
    throw new ConfigError(
      'events.clientId is required, unless events.hmacSecret or MAGEMIX_EVENTS_SECRET is set.',
    );
  }
  return { ...events, hmacSecret, keyOrigin: events?.keyOrigin ?? ADOBE_KEY_ORIGIN };
}
