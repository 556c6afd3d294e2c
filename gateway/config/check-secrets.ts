import { Failure } from '../log.ts';
import type { Config } from '../model.ts';
import { variableFor, type Secrets } from '../secrets.ts';
import { ConfigError } from './error.ts';
import { keyOfContext } from './index.ts';

/** A missing secret stops start-up, rather than emptying every reply later. */
export async function checkSecrets({ contexts, events }: Config, secrets: Secrets): Promise<void> {
  for (const [name, context] of Object.entries(contexts)) {
    const key = keyOfContext(name);
    const credential = await named(`${key}.secret`, secrets.forContext(name, context));
    if (context.method !== 'client_credentials') continue;
    if (!credential) {
      throw new ConfigError(
        `${key} has no secret. Set ${variableFor(name)}, or add "${name}" to the credentials file with "magemix credentials set".`,
      );
    }
    if (!credential.clientId && !context.clientId) throw new ConfigError(`${key}.clientId is required.`);
  }
  if (events?.hmacSecret) await named('events.hmacSecret', secrets.read(events.hmacSecret));
  if (events?.magento) await named('events.magento.token', secrets.read(events.magento.token));
}

async function named<Value>(key: string, lookup: Promise<Value>): Promise<Value> {
  try {
    return await lookup;
  } catch (error) {
    throw error instanceof Failure ? new ConfigError(`${key} cannot be read: ${error.message}.`) : error;
  }
}
