import { Failure } from '../log.ts';
import { readText } from './read-limited.ts';

interface Post {
  headers: Record<string, string>;
  body: string;
  signal: AbortSignal;
  maxBytes: number;
}

export interface Answer {
  ok: boolean;
  status: number;
  /** From `Retry-After`. */
  retryAfterMs: number | undefined;
  /** Undefined where the body is not JSON. */
  json: unknown;
}

/** Follows no redirect, as that would carry the token or secret to an address that nobody configured. */
export async function post(url: string, { maxBytes, ...init }: Post): Promise<Answer> {
  const response = await fetch(url, { ...init, method: 'POST', redirect: 'manual' });
  const text = await readText(response, maxBytes);
  if (text === undefined) {
    response.body?.cancel().catch(() => {});
    throw new Failure(`the reply is over ${maxBytes} bytes`, response.status);
  }
  const { ok, status, headers } = response;
  return { ok, status, retryAfterMs: waitIn(headers.get('retry-after') ?? ''), json: parseJson(text) };
}

/** The header holds seconds or a date. */
function waitIn(header: string): number | undefined {
  const wait = /^\d+(?:\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait > 0 ? wait : undefined;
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
