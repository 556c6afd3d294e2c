import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { CredentialsError } from './error.ts';

/** A secret from standard input, or from a prompt that shows nothing if that is a terminal. */
export async function readSecret(prompt: string): Promise<string> {
  const secret = (process.stdin.isTTY ? await ask(prompt) : decode(await buffer(process.stdin))).trim();
  if (!secret) throw new CredentialsError('No secret was given. Type it at the prompt, or pipe it in.');
  // A login method may want a PEM key, so several lines are fine.
  if (/[\0\uFFFD]/.test(secret)) {
    throw new CredentialsError('The secret is not UTF-8 text. Save it as UTF-8, or encode it in base64.');
  }
  return secret;
}

/** Windows PowerShell writes files as UTF-16, with a byte-order mark. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function ask(prompt: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  // Only now, as the terminal has stopped echoing.
  process.stderr.write(prompt);
  return new Promise((resolve) => {
    let answer = '';
    lines.once('line', (line) => {
      answer = line;
      lines.close();
    });
    lines.once('close', () => {
      process.stderr.write('\n');
      resolve(answer);
    });
  });
}
