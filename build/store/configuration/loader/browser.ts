/** Makes one of Node's own objects and uses a member of it. It gives the object as text, then the result. */
export type Host = (
  name: 'URL' | 'URLSearchParams' | 'atob' | 'btoa',
  init: any[],
  key: string,
  values: unknown[],
) => [string, any];

/**
 * Sets up as much of a blank desktop page as config files use. Its source is run inside the sandbox, so it can
 * use nothing from outside itself. The result says which of the other `names` of a browser was read last.
 */
export function createBrowser(
  window: Record<string, any>,
  host: (request: string) => string,
  names: string[],
): { lacked: string | undefined } {
  const { parse, stringify } = JSON;
  const ask: Host = (...request) => {
    try {
      return parse(host(`${stringify(request)}`));
    } catch {
      // The host's own error is an object from outside.
      throw new TypeError(`${request[0]} cannot take ${stringify(request[1])}`);
    }
  };

  class URLSearchParams {
    readonly owner: { search: string };
    constructor(init: any = '', url?: URL) {
      const plain = typeof init === 'object' && init?.[Symbol.iterator] ? [...init] : init;
      this.owner = (url as any) ?? { search: ask('URLSearchParams', [plain], 'size', [])[0] };
    }
    forEach(visit: (value: string, key: string) => void): void {
      for (const [key, value] of this) visit(value, key);
    }
    [Symbol.iterator](): Iterator<[string, string]> {
      return (this as any).entries().values();
    }
  }
  for (const key of 'append delete entries get getAll has keys set sort toString values'.split(' ')) {
    (URLSearchParams.prototype as any)[key] = function (
      this: URLSearchParams,
      ...values: unknown[]
    ): unknown {
      const [text, result] = ask('URLSearchParams', [this.owner.search], key, values);
      if (/append|delete|set|sort/.test(key)) this.owner.search = text;
      return result;
    };
  }

  class URL {
    href: string;
    readonly searchParams = new URLSearchParams('', this);
    constructor(...init: unknown[]) {
      [this.href] = ask('URL', init.filter((each) => each !== undefined).map(String), 'href', []);
    }
    toString = (): string => this.href;
    toJSON = this.toString;
  }
  for (const key of 'hash host hostname origin pathname port protocol search'.split(' ')) {
    Object.defineProperty(URL.prototype, key, {
      get(this: URL) {
        return ask('URL', [this.href], key, [])[1];
      },
      set(this: URL, value: unknown) {
        [this.href] = ask('URL', [this.href], key, [String(value)]);
      },
    });
  }

  const nothing = (): void => {};
  const element = (): object => ({
    style: {},
    dataset: {},
    className: '',
    classList: { contains: () => false, add: nothing, remove: nothing },
    getAttribute: () => null,
    setAttribute: nothing,
    appendChild: nothing,
  });
  const storage = { getItem: () => null, setItem: nothing, removeItem: nothing };
  const location = new URL('https://store.invalid/');
  Object.assign(window, {
    window,
    self: window,
    top: window,
    parent: window,
    BASE_URL: location.href,
    location,
    navigator: { userAgent: 'Mozilla/5.0', language: 'en-US', cookieEnabled: true },
    localStorage: storage,
    sessionStorage: storage,
    URL,
    URLSearchParams,
    atob: (text: unknown) => ask('atob', [String(text)], '', [])[0],
    btoa: (text: unknown) => ask('btoa', [String(text)], '', [])[0],
    innerWidth: 1280,
    screen: {
      width: 1280,
      height: 800,
      availWidth: 1280,
      availHeight: 800,
      orientation: { type: 'landscape-primary' },
    },
    performance: { now: () => 0, mark: nothing, measure: nothing, getEntriesByType: () => [] },
    matchMedia: () => ({ matches: false }),
    addEventListener: nothing,
    setTimeout: nothing,
    setInterval: nothing,
    document: {
      location,
      cookie: '',
      head: element(),
      body: element(),
      documentElement: element(),
      createElement: element,
      addEventListener: nothing,
      getElementById: () => null,
      querySelector: () => null,
      querySelectorAll: () => [],
      getElementsByTagName: () => [element()],
      getElementsByClassName: () => [],
    },
  });

  // These hold memory that the limit on the heap does not count, or can block.
  const removed = Object.getOwnPropertyNames(window).filter((name) =>
    /.Array$|ArrayBuffer$|^(WebAssembly|Atomics|Intl)$/.test(name),
  );
  const state: ReturnType<typeof createBrowser> = { lacked: undefined };
  for (const name of [...removed, ...names.filter((each) => !(each in window))]) {
    Object.defineProperty(window, name, {
      configurable: true,
      get: () => void (state.lacked = name),
      set(value) {
        Object.defineProperty(window, name, { value, writable: true });
      },
    });
  }
  return state;
}
