import { CredentialsError } from './error.ts';

export const KEY_VARIABLE = 'MAGEMIX_CREDENTIALS_KEY';
export const NEW_KEY_VARIABLE = 'MAGEMIX_CREDENTIALS_NEW_KEY';

const HOW = `Make one with: node -p "crypto.randomBytes(32).toString('base64')"`;

/** The 32 bytes that `text` spells in base64 or hex. Messages call it `variable`. */
export function parseKey(text: string | undefined, variable: string = KEY_VARIABLE): Buffer {
  const spelling = text?.trim();
  if (!spelling) throw new CredentialsError(`${variable} is not set. ${HOW}`);

  // Checked first, as Buffer.from skips what it does not understand.
  const isHex = /^[\da-f]{64}$/i.test(spelling);
  if (!isHex && !/^[\da-z+/]{43}=$/i.test(spelling)) {
    throw new CredentialsError(`${variable} must be 32 random bytes, in base64 or hex. ${HOW}`);
  }
  const key = Buffer.from(spelling, isHex ? 'hex' : 'base64');
  if (isPatterned(key)) throw new CredentialsError(`${variable} is weak: it is text or a pattern. ${HOW}`);
  return key;
}

/** A random key fails this less than once in 10^12 tries. */
function isPatterned(key: Buffer): boolean {
  const steps = key.subarray(1).map((byte, index) => byte - key[index]!);
  const isText = key.every((byte) => byte < 0x7f && (byte >= 0x20 || byte === 0x0a));
  return isText || new Set(key).size <= 16 || new Set(steps).size <= 15;
}
