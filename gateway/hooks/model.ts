// API Mesh's `beforeAll` contract.

export interface HookInput {
  context: {
    request: Request;
    /** The query string's. */
    params: Record<string, string>;
    /** As the browser sent it, with any customer id that it claims. */
    body: unknown;
    headers: Record<string, string>;
    /** Each `MAGEMIX_HOOK_NAME` of the environment, as `NAME`. */
    secrets: Record<string, string>;
    state: HookState;
    logger: Record<'log' | 'warn' | 'error', (message: unknown) => void>;
  };
  /** Always empty: there is no GraphQL query. */
  document: Record<string, never>;
}

/** Kept in this instance's memory. */
export interface HookState {
  get(key: string): Promise<string | null>;
  /** `ttl` is in seconds, from 60 to a week. */
  put(key: string, value: string, options?: { ttl?: number }): Promise<void>;
  delete(key: string): Promise<void>;
}

export interface HookResult {
  status: 'SUCCESS' | 'ERROR';
  message?: string;
  data?: { headers?: Record<string, string | number | boolean> };
}

export type Composer = (input: HookInput) => HookResult | Promise<HookResult>;
