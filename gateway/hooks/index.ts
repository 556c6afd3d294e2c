import { ConfigError } from '../config/error.ts';
import { withDeadline } from '../deadline.ts';
import { reasonFor } from '../log.ts';
import type { Env, HookConfig, Log } from '../model.ts';
import type { Composer, HookInput, HookState } from './model.ts';
import { callRemote, isRemote } from './remote.ts';
import { readResult, REFUSED, type Verdict } from './result.ts';
import { createState } from './state.ts';

/** Nobody waits for these, so a hung one would otherwise gather calls as fast as requests arrive. */
const MAX_IN_BACKGROUND = 1000;
const SECRET_PREFIX = 'MAGEMIX_HOOK_';

interface Hook extends HookConfig {
  /** Logged in place of the composer, whose address may hold a key. */
  key: string;
  call(input: HookInput, signal: AbortSignal): unknown;
}

export class Hooks {
  readonly #hooks: Hook[];
  readonly #log: Log;
  readonly #secrets: Record<string, string>;
  readonly #state: HookState = createState();
  readonly #background = new Set<Promise<unknown>>();

  constructor(configs: HookConfig[], services: { composers: Record<string, Composer>; env: Env; log: Log }) {
    const composers = new Map(Object.entries(services.composers));
    this.#hooks = configs.map((config, index): Hook => {
      const key = `hooks.beforeAll.${index}`;
      const { composer } = config;
      if (isRemote(composer))
        return { ...config, key, call: (input, signal) => callRemote(composer, input, signal) };
      const local = composers.get(composer);
      if (!local) throw new ConfigError(`${key}.composer is not among the "composers" given to the gateway.`);
      return { ...config, key, call: (input) => local(input) };
    });
    this.#log = services.log;
    this.#secrets = Object.fromEntries(
      Object.entries(services.env).flatMap(([name, value]) =>
        name.startsWith(SECRET_PREFIX) && value ? [[name.slice(SECRET_PREFIX.length), value]] : [],
      ),
    );
  }

  /** Runs the blocking hooks in order, then starts the others. Only the former can add headers or refuse. */
  async run(request: Request, body: string): Promise<Verdict> {
    let headers: Record<string, string> = {};
    for (const hook of this.#hooks) {
      if (!hook.blocking) continue;
      const verdict = await this.#call(hook, request, body, headers);
      if ('refusal' in verdict) return verdict;
      headers = { ...headers, ...verdict.headers };
    }
    for (const hook of this.#hooks) {
      if (hook.blocking) continue;
      if (this.#background.size >= MAX_IN_BACKGROUND) {
        this.#log('warn', 'hook-skipped', { hook: hook.key });
        continue;
      }
      const call = this.#call(hook, request, body, headers).finally(() => this.#background.delete(call));
      this.#background.add(call);
    }
    return { headers };
  }

  /** Resolves when the non-blocking hooks that are running have ended. */
  async settled(): Promise<void> {
    await Promise.all(this.#background);
  }

  async #call(hook: Hook, request: Request, body: string, added: Record<string, string>): Promise<Verdict> {
    try {
      const result = await withDeadline(hook.timeoutMs, (signal) =>
        hook.call(this.#inputFor(hook, request, body, added, signal), signal),
      );
      const verdict = readResult(result);
      if ('refusal' in verdict)
        this.#log('info', 'hook-refused', { hook: hook.key, blocking: hook.blocking });
      return verdict;
    } catch (error) {
      this.#log('error', 'hook-failed', { hook: hook.key, reason: reasonFor(error) });
      return { refusal: REFUSED };
    }
  }

  /** Each hook has its own copy, so that it changes the request only by what it returns. */
  #inputFor(hook: Hook, request: Request, body: string, added: object, signal: AbortSignal): HookInput {
    // A later hook must be able to trust this header as an earlier one's word.
    const { 'x-customer-id': _, ...sent } = Object.fromEntries(request.headers);
    const headers = { ...sent, ...added };
    const write = (level: 'info' | 'warn' | 'error') => (message: unknown) =>
      this.#log(level, 'hook-log', { hook: hook.key, message: String(message) });
    return {
      context: {
        request: new Request(request.url, { method: 'POST', headers, body, signal }),
        params: Object.fromEntries(new URL(request.url).searchParams),
        body: JSON.parse(body),
        headers,
        secrets: { ...this.#secrets },
        state: this.#state,
        logger: { log: write('info'), warn: write('warn'), error: write('error') },
      },
      document: {},
    };
  }
}
