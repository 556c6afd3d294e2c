import type { Page } from '../page/model.ts';
import { refuseSyncRequestsInFrames } from './elements.ts';
import { createFetch, createRequestClass } from './fetch.ts';
import { createWebSocketClass } from './websocket.ts';
import { createXhrClass } from './xhr.ts';

/** Leads each of a script's ways to the network to the page's server instead. */
export function installNetwork(page: Page): void {
  const { window, server } = page;
  refuseSyncRequestsInFrames(page);
  Object.assign(window, {
    fetch: createFetch(page),
    Request: createRequestClass(page),
    Response,
    XMLHttpRequest: createXhrClass(page),
    WebSocket: createWebSocketClass(page),
  });
  window.navigator.sendBeacon = (address, body) => {
    const url = new URL(String(address), window.document.baseURI);
    server.send({ via: 'beacon', method: 'POST', url, body }, () => {});
    return true;
  };
}
