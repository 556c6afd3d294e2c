import { Failure, reasonFor } from '../log.ts';

export const COMMAND_TIMEOUT_MS = 400;

export function promptly<Value>(command: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    // When this process is the slow one, the reply is already waiting, and is read before an immediate runs.
    const timer = setTimeout(
      () => setImmediate(() => reject(new Failure(`no answer in ${COMMAND_TIMEOUT_MS} ms`))),
      COMMAND_TIMEOUT_MS,
    );
    command.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Whether the server answered with an error, rather than not at all. */
export function isRefusal(error: unknown): error is Error & { command?: { name: string } } {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Before Redis 7, the code is in the middle of a script's error. */
export function isFull(error: unknown): boolean {
  return isRefusal(error) && /\bOOM\b/.test(error.message);
}

/** Redis starts an error with a code, such as WRONGPASS. The rest may quote the command. */
export function explain(error: unknown): string {
  if (!isRefusal(error)) return reasonFor(error);
  const code = /^[A-Z]+/.exec(error.message)?.[0] ?? error.name;
  const isNoDatabase = code === 'ERR' && error.command?.name === 'select';
  return isNoDatabase ? 'the database number in cache.redisUrl does not exist on this server' : code;
}
