import { parseJson as parseText } from '../http/post.ts';
import type { Bytes } from '../http/read-limited.ts';

export function fromBase64(text: string | null | undefined): Bytes | undefined {
  try {
    return text ? Uint8Array.from(atob(text), (character) => character.charCodeAt(0)) : undefined;
  } catch {
    return undefined;
  }
}

export function parseJson(bytes: Bytes): unknown {
  return parseText(new TextDecoder().decode(bytes));
}

/** The value at `path` in parsed JSON of any shape. */
export function dig(value: unknown, ...path: string[]): unknown {
  return path.reduce((parent, name) => (parent as Record<string, unknown> | null)?.[name], value);
}
