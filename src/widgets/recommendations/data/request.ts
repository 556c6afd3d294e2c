/** No reply is read beyond this many bytes. */
const MAX_BYTES = 1e6;

interface InFlight {
  controller: AbortController;
  users: number;
  reply: Promise<unknown>;
}

const inFlight = new Map<string, InFlight>();

/**
 * Fetches JSON, whose shape the caller must check. Equal requests in flight are sent once, and cancelled only
 * when every caller has given up.
 */
export function requestJson<Reply>(url: string, signal: AbortSignal, init?: RequestInit): Promise<Reply> {
  signal.throwIfAborted();
  const key = JSON.stringify([url, init]);
  const request = inFlight.get(key) ?? send(key, url, init);
  request.users++;
  signal.addEventListener('abort', () => {
    if (--request.users === 0) request.controller.abort();
  });
  return request.reply as Promise<Reply>;
}

function send(key: string, url: string, init?: RequestInit): InFlight {
  const controller = new AbortController();
  const { signal } = controller;
  signal.addEventListener('abort', () => inFlight.delete(key));
  // Aborting at the end also hangs up on a reply that was too large.
  const reply = download(url, { ...init, signal }).finally(() => controller.abort());
  const request = { controller, users: 0, reply };
  inFlight.set(key, request);
  return request;
}

async function download(url: string, init: RequestInit): Promise<unknown> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`${response.status} ${url}`);

  const reader = response.body!.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  while (bytes <= MAX_BYTES) {
    const { done, value } = await reader.read();
    if (done) return JSON.parse(text);
    bytes += value.length;
    text += decoder.decode(value, { stream: true });
  }
  throw new Error('Too large');
}
