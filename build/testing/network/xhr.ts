import type { Page } from '../page/model.ts';
import { listenThroughProperties, parseJson, type Outgoing } from './request.ts';
import type { Incoming, Outcome } from './server.ts';

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };
const EVENTS = ['readystatechange', 'loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'];

/** In place of jsdom's own, which sends a synchronous request from another thread, past any interceptor. */
export function createXhrClass({ window, server, scheduler }: Page): object {
  class XMLHttpRequest extends window.EventTarget {
    readyState = STATES.UNSENT;
    responseType = '';
    timeout = 0;
    withCredentials = false;
    readonly upload = new window.EventTarget();
    #request: (Outgoing & { headers: Record<string, string> }) | undefined;
    #isAsync = true;
    #reply: Incoming | undefined;
    /** Set while a request is under way. */
    #flight: { timer: number } | undefined;

    constructor() {
      super();
      listenThroughProperties(this, EVENTS);
    }

    get status(): number {
      return this.#reply?.status ?? 0;
    }
    get statusText(): string {
      return this.#reply?.statusText ?? '';
    }
    get responseURL(): string {
      return this.#reply ? this.#request!.url.href : '';
    }
    get responseText(): string {
      return this.#reply?.body ?? '';
    }
    get responseXML(): Document | null {
      const isXml = this.getResponseHeader('content-type')?.includes('xml');
      if (!isXml && this.responseType !== 'document') return null;
      return new window.DOMParser().parseFromString(this.responseText, isXml ? 'text/xml' : 'text/html');
    }
    get response(): unknown {
      if (this.responseType === 'json') return parseJson(this.responseText, window.JSON) ?? null;
      if (this.responseType === 'blob') return new window.Blob([this.responseText]);
      if (this.responseType === 'arraybuffer')
        return new window.Uint8Array(Buffer.from(this.responseText)).buffer;
      return this.responseType === 'document' ? this.responseXML : this.responseText;
    }

    getResponseHeader(name: string): string | null {
      return this.#reply?.headers[name.toLowerCase()] ?? null;
    }
    getAllResponseHeaders(): string {
      return Object.entries(this.#reply?.headers ?? {})
        .map(([name, value]) => `${name}: ${value}\r\n`)
        .join('');
    }
    overrideMimeType(): void {}

    open(method: string, url: string | URL, isAsync = true): void {
      this.#land();
      this.#request = { via: 'xhr', method, url: new URL(String(url), window.document.baseURI), headers: {} };
      this.#isAsync = Boolean(isAsync);
      this.#reply = undefined;
      this.#enter(STATES.OPENED);
    }

    setRequestHeader(name: string, value: unknown): void {
      const { headers } = this.#opened();
      const key = name.toLowerCase();
      headers[key] = [headers[key] ?? [], String(value)].flat().join(', ');
    }

    send(body?: unknown): void {
      const request = { ...this.#opened(), body };
      if (!this.#isAsync) {
        const outcome = server.sendSync(request);
        if (!(outcome instanceof Error)) return this.#finish(outcome);
        this.readyState = STATES.DONE;
        throw new window.DOMException(outcome.message, 'NetworkError');
      }
      const timer = this.timeout && scheduler.startTimer(() => this.#finish('timeout'), this.timeout);
      const flight = (this.#flight = { timer });
      this.#fire('loadstart');
      server.send(request, (outcome) => this.#flight === flight && this.#finish(outcome));
    }

    abort(): void {
      if (this.#flight) this.#finish('abort');
      if (this.readyState === STATES.DONE) [this.readyState, this.#reply] = [STATES.UNSENT, undefined];
    }

    #opened(): Outgoing & { headers: Record<string, string> } {
      if (this.readyState === STATES.OPENED && !this.#flight) return this.#request!;
      throw new window.DOMException("The object's state must be OPENED.", 'InvalidStateError');
    }

    #land(): void {
      if (this.#flight) scheduler.stopTimer(this.#flight.timer);
      this.#flight = undefined;
    }

    #finish(outcome: Outcome | 'abort' | 'timeout'): void {
      this.#land();
      const ending = typeof outcome === 'string' ? outcome : outcome instanceof Error ? 'error' : 'load';
      if (ending === 'load') this.#reply = outcome as Incoming;
      if (ending === 'load' && this.#isAsync) {
        this.#enter(STATES.HEADERS_RECEIVED);
        this.#enter(STATES.LOADING);
        this.#fire('progress');
      }
      this.#enter(STATES.DONE);
      this.#fire(ending);
      this.#fire('loadend');
    }

    #enter(state: number): void {
      this.readyState = state;
      this.dispatchEvent(new window.Event('readystatechange'));
    }

    #fire(type: string): void {
      this.dispatchEvent(new window.ProgressEvent(type, { loaded: this.responseText.length }));
    }
  }
  Object.assign(XMLHttpRequest.prototype, STATES);
  return Object.assign(XMLHttpRequest, STATES);
}
