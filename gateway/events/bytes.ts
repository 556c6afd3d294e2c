import { parseJson as parseText } from '../http/post.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** The whole body, or nothing once it passes `limit`. `Content-Length` may be absent or false. */
export async function readBytes({ body }: Request | Response, limit: number): Promise<Bytes | undefined> {
  const reader = body?.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (size > limit) {
      reader.releaseLock();
      return undefined;
    }
    chunks.push(value);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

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
