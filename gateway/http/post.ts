import { Failure } from '../log.ts';
import { readLimited } from './read-limited.ts';

interface Post {
  headers: Record<string, string>;
  body: string;
  signal: AbortSignal;
  maxBytes: number;
}

export interface Answer {
  ok: boolean;
  status: number;
  /** Undefined where the body is not JSON. */
  json: unknown;
}

/** Follows no redirect, as that would carry the token or secret to an address that nobody configured. */
export async function post(url: string, { maxBytes, ...init }: Post): Promise<Answer> {
  const response = await fetch(url, { ...init, method: 'POST', redirect: 'manual' });
  const text = await readLimited(response, maxBytes);
  if (text === undefined) {
    response.body?.cancel().catch(() => {});
    throw new Failure(`the reply is over ${maxBytes} bytes`);
  }
  return { ok: response.ok, status: response.status, json: parseJson(text) };
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
