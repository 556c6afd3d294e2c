/** jsdom's own object behind one of the DOM's. It is the only way to what the DOM keeps unpatchable. */
export function implementationOf(wrapper: object): any {
  const key = Object.getOwnPropertySymbols(wrapper).find(({ description }) => description === 'impl');
  return key && Reflect.get(wrapper, key);
}

/** jsdom drops what a listener throws unless it finds the target's window, which it cannot for a request or a signal. */
export function reportAllListeners(window: Window & typeof globalThis): void {
  Object.defineProperty(window.EventTarget.prototype, '_ownerDocument', { value: window.document });
  Object.defineProperty(window.document, '_defaultView', { value: window });
}
