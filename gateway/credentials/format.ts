import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import type { Credential } from '../model.ts';
import { CredentialsError } from './error.ts';
import { KEY_VARIABLE } from './key.ts';

export interface Entry extends Credential {
  /** When it was set, in ISO 8601. */
  updated: string;
}

/** By the name of the context. */
export type Entries = Map<string, Entry>;

const MAGIC = 'magemix-credentials';
const VERSION = 1;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const RESTORE = 'Restore it from a backup, or delete it and set the secrets again.';

/**
 * `magemix-credentials:VERSION:KEY_ID:BASE64(nonce, ciphertext, tag)`, with all before the base64 as
 * associated data. It has no line ending, so Git and FTP have nothing to convert.
 */
export function seal(entries: Entries, key: Buffer): string {
  const header = headerFor(key);
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(header));
  const sealed = [cipher.update(JSON.stringify([...entries]), 'utf8'), cipher.final()];
  return header + Buffer.concat([nonce, ...sealed, cipher.getAuthTag()]).toString('base64');
}

/** Messages call the bytes `file`. */
export function unseal(bytes: Buffer, key: Buffer, file: string): Entries {
  const refuse = (fault: string): never => {
    throw new CredentialsError(`${file} ${fault}`);
  };
  const text = bytes.toString('latin1');
  const version = Number(new RegExp(`^${MAGIC}:(\\d{1,6}):`).exec(text)?.[1]);
  if (version > VERSION) {
    refuse(`is in format ${version}, and this release reads format ${VERSION}. Upgrade magemix.`);
  }

  const [, header, body] = new RegExp(`^(${MAGIC}:${VERSION}:[\\da-f]{8}:)([\\w+/=]+)$`).exec(text) ?? [];
  if (!header || !body) return refuse(diagnose(text));

  // Tried under this key's own header, which tells a damaged key id from another key.
  const expected = headerFor(key);
  const plain = decrypt(body, key, expected);
  if (header === expected && plain !== undefined) return new Map(JSON.parse(plain) as [string, Entry][]);
  return refuse(
    header !== expected && plain === undefined
      ? `was encrypted with another key. Set ${KEY_VARIABLE} to the key that it was written or last rotated with.`
      : `is damaged: it was changed after it was written. ${RESTORE}`,
  );
}

function headerFor(key: Buffer): string {
  return `${MAGIC}:${VERSION}:${createHmac('sha256', key).update('key id').digest('hex').slice(0, 8)}:`;
}

function decrypt(body: string, key: Buffer, header: string): string | undefined {
  const bytes = Buffer.from(body, 'base64');
  // Several spellings decode to the same bytes, and only one was written.
  if (bytes.toString('base64') !== body) return undefined;
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(header)).setAuthTag(bytes.subarray(-TAG_BYTES));
    const sealed = bytes.subarray(NONCE_BYTES, -TAG_BYTES);
    return Buffer.concat([decipher.update(sealed), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

/** Names what an editor or a shell did, since that can be undone. */
function diagnose(text: string): string {
  if (!text) return `is empty. ${RESTORE}`;
  if (text.replaceAll('\0', '').includes(MAGIC)) {
    const fix = 'Save it as one line of ASCII with no line ending, or copy it again byte for byte.';
    if (text.includes('m\0a\0g')) return `was saved as UTF-16. ${fix}`;
    if (text.startsWith('\xef\xbb\xbf')) return `was saved with a byte-order mark. ${fix}`;
    if (/[ \t\r\n]/.test(text)) return `has gained a line ending or a space. ${fix}`;
    return `is damaged: it was changed after it was written. ${RESTORE}`;
  }
  return 'is not a credentials file, or its start is damaged. Check the path, or restore it from a backup.';
}
