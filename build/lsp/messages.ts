import { inspect } from 'node:util';
import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver/node';
import { InternalError, isBuildError, isFileError, UsageError } from '../shared/errors.ts';

/** Tells the user each thing once, as most would otherwise come again with every key. */
export class Messages {
  readonly #connection: Connection;
  readonly #told = new Set<string>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  warn(message: string): void {
    this.#show(MessageType.Warning, message);
  }

  /** Shows why a task could not be done, and gives the reason. `task` follows "while". */
  fail(error: unknown, task: string): { message: string; code?: string } {
    if (error instanceof UsageError || isBuildError(error) || isFileError(error)) {
      const { message } = error as Error;
      this.#show(MessageType.Error, message);
      return { message };
    }
    const failure = new InternalError(error, task);
    if (this.#show(MessageType.Error, failure.message))
      this.#connection.console.error(inspect(failure.cause));
    return { message: failure.message, code: 'internal-error' };
  }

  #show(type: MessageType, message: string): boolean {
    if (this.#told.has(message)) return false;
    this.#told.add(message);
    void this.#connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: `magemix: ${message}`,
    });
    return true;
  }
}
