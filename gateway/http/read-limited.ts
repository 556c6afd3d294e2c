export type Bytes = Uint8Array<ArrayBuffer>;

/** The whole body, or nothing once it passes `limit`: the rest is then not read. `Content-Length` may be absent or false. */
export async function readLimited({ body }: Request | Response, limit: number): Promise<Bytes | undefined> {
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

/** `readLimited`, decoded as UTF-8. */
export async function readText(message: Request | Response, limit: number): Promise<string | undefined> {
  const bytes = await readLimited(message, limit);
  return bytes && new TextDecoder().decode(bytes);
}
