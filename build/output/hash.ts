import { createHash } from 'node:crypto';

/** Identifies content, whichever line endings git checked it out with. */
export function hashOf(content: string | Buffer): string {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  // As for git, a NUL byte means binary. Latin-1 maps every byte to itself.
  const converted = bytes.includes('\r\n') && !bytes.includes(0);
  const plain = converted ? Buffer.from(bytes.toString('latin1').replace(/\r+\n/g, '\n'), 'latin1') : bytes;
  return createHash('sha256').update(plain).digest('hex').slice(0, 32);
}
