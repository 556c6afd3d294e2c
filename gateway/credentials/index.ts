import { jsonLog } from '../log.ts';
import type { Credentials, Log } from '../model.ts';
import { readSealed } from './file.ts';
import { unseal } from './format.ts';
import { parseKey } from './key.ts';

export { CredentialsError } from './error.ts';

/**
 * The secrets in an encrypted file, as it is at each call. Rejects with a `CredentialsError` if the key or
 * the file is unusable now. If the file turns bad later, the last good secrets stay in use.
 *
 * @example
 * const credentials = await openCredentials('credentials.enc', process.env.MAGEMIX_CREDENTIALS_KEY, log);
 * const { secret } = (await credentials.get('default')) ?? {};
 */
export async function openCredentials(
  file: string,
  key: string | undefined,
  log: Log = jsonLog,
): Promise<Credentials> {
  const keyBytes = parseKey(key);
  let sealed = await readSealed(file);
  let entries = unseal(sealed, keyBytes, file);
  let fault: string | undefined;
  let refreshing: Promise<void> | undefined;

  // The file is small. Comparing its bytes works where watchers and timestamps do not, as on network disks.
  async function refresh(): Promise<void> {
    try {
      const current = await readSealed(file);
      if (fault === undefined && current.equals(sealed)) return;
      entries = unseal(current, keyBytes, file);
      sealed = current;
      fault = undefined;
      log('info', 'credentials-reloaded', { file });
    } catch (error) {
      const { message } = error as Error;
      if (message !== fault) {
        log('error', 'credentials-unreadable', { reason: `${message} The last good secrets stay in use.` });
      }
      fault = message;
    }
  }

  return {
    async get(name) {
      await (refreshing ??= refresh().finally(() => (refreshing = undefined)));
      const entry = entries.get(name);
      return entry && { secret: entry.secret, clientId: entry.clientId };
    },
  };
}
