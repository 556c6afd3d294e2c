/** A key or a file that cannot be used. The message says what to do, and never holds a secret. */
export class CredentialsError extends Error {
  override name = 'CredentialsError';
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
