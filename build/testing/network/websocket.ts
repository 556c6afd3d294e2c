import type { Page } from '../page/model.ts';
import { listenThroughProperties } from './request.ts';

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };

/** A socket that opens if it has an answer, and gets that as its one message. */
export function createWebSocketClass({ window, server, scheduler }: Page): object {
  class WebSocket extends window.EventTarget {
    readyState = STATES.CONNECTING;
    readonly url: string;

    constructor(address: string | URL) {
      super();
      listenThroughProperties(this, ['open', 'message', 'error', 'close']);
      const url = new URL(String(address), window.document.baseURI);
      this.url = url.href;
      server.send({ via: 'websocket', url }, (outcome) => {
        if (this.readyState !== STATES.CONNECTING) return;
        if (outcome instanceof Error) {
          this.dispatchEvent(new window.Event('error'));
          return this.close(1006);
        }
        this.readyState = STATES.OPEN;
        this.dispatchEvent(new window.Event('open'));
        if (outcome.body) this.dispatchEvent(new window.MessageEvent('message', { data: outcome.body }));
      });
    }

    send(): void {}

    close(code = 1000): void {
      if (this.readyState === STATES.CLOSED) return;
      this.readyState = STATES.CLOSED;
      scheduler.soon(() => this.dispatchEvent(new window.CloseEvent('close', { code })));
    }
  }
  Object.assign(WebSocket.prototype, STATES);
  return Object.assign(WebSocket, STATES);
}
