import { createHook } from 'node:async_hooks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { matchesMedia } from '../../build/testing/page/media.ts';
import { open } from './support.ts';

test('storefronts share nothing', async () => {
  const options = { checkoutConfig: { items: [] }, customerData: { cart: { items: [] } } };
  const [first, second] = [await open(options), await open(options)];
  first.window.eval('Array.prototype.x = jQuery.x = localStorage.x = 1; checkoutConfig.items.push(1)');
  first.setCookie('x', '1');
  first.stub('mage/url', {});
  expect(second.window.eval('[[].x, jQuery.x, localStorage.x]')).toEqual([undefined, undefined, undefined]);
  expect([second.window.checkoutConfig, options.checkoutConfig]).toEqual([{ items: [] }, { items: [] }]);
  expect(second.document.cookie).not.toContain('x=1');
  expect(await second.load('mage/url')).toHaveProperty('build');
});

test('close leaves no timer, ends what is waiting and reverts the data', async () => {
  const storefront = await open({ store: false });
  storefront.answer('/slow', () => new Promise(() => {}));
  const timers: any[] = [];
  const hook = createHook({
    init: (_id, type, _by, timer) => /Timeout|Immediate/.test(type) && timers.push(timer),
  });
  storefront.data.customer();

  hook.enable();
  storefront.window
    .eval(`setTimeout(() => {}, 9e6); setInterval(() => {}, 5); requestAnimationFrame(() => {});
    AbortSignal.timeout(9e6); fetch('/slow'); require(['ko']);`);
  storefront.close();
  storefront.window.setTimeout(() => {}, 9e6);
  hook.disable();

  expect(timers.length).toBeGreaterThan(4);
  expect(timers.filter((timer) => !timer._destroyed)).toEqual([]);
  await expect(storefront.load('ko')).rejects.toThrow('closed');
});

test('idle waits for short timers, but not for long ones or for polling', async () => {
  const { window, idle } = await open({ store: false });
  window.eval(`var done = [];
    setTimeout(() => setTimeout(() => done.push('short'), 20), 20);
    setTimeout(() => done.push('long'), 9e6);
    setInterval(() => {}, 1);
    (function poll() { setTimeout(poll, 100); })();`);
  await idle();
  expect(window.done).toEqual(['short']);
});

test("Vitest's fake timers drive the page's, and it still loads", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const storefront = await open();
  const callback = vi.fn();
  (await storefront.load('underscore')).debounce(callback, 50)();
  await storefront.idle();
  expect(callback).not.toHaveBeenCalled();
  vi.advanceTimersByTime(50);
  expect(callback).toHaveBeenCalledOnce();
});

test.for(['setTimeout(() => x.y)', "addEventListener('a', () => x.y); dispatchEvent(new Event('a'))"])(
  'an uncaught error is a failure: %s',
  async (code) => {
    const { window, idle } = await open({ store: false });
    window.eval(code);
    await expect(idle()).rejects.toThrow('The page threw: ReferenceError: x is not defined');
  },
);

test.for([
  "jQuery.get('/a').done(() => x.y)",
  "new WebSocket('wss://store.test/a').onopen = () => x.y",
  'const c = new AbortController(); c.signal.onabort = () => x.y; c.abort()',
])('so is one in a listener that is not on the document: %s', async (code) => {
  const { window, idle, answer } = await open({ store: false });
  answer(/\/a$/, '');
  window.eval(code);
  await expect(idle()).rejects.toThrow('The page threw: ReferenceError: x is not defined');
});

test('notes where the page tries to go, and what it logs', async () => {
  const html = '<a href="/link"></a><form action="/form"><button></button></form>';
  const { window, navigations, logs, idle } = await open({ store: false, url: '/here', html });
  window.eval(`location.href = '/a?b'; location.hash = 'c'; document.links[0].click(); location.reload();
    document.querySelector('button').click(); document.forms[0].submit(); console.warn('%d left', 2);`);
  await idle();
  const paths = navigations.map((url) => url.replace('https://store.test', ''));
  expect(paths).toEqual(['/a?b', '/here#c', '/form', '/form', '/link']);
  expect(logs).toEqual([{ level: 'warn', text: '2 left' }]);
});

test('idle waits until a link has been followed', async () => {
  const { document, navigations, idle } = await open({ store: false, html: '<a href="/link"></a>' });
  for (let clicks = 1; clicks <= 20; clicks++) {
    document.links[0].click();
    await idle();
    expect(navigations).toHaveLength(clicks);
  }
});

test("fills jsdom's gaps", async () => {
  const { window, $, mount, idle, logs } = await open({ store: false });
  const element = await mount('<p>a<b hidden></b><i style="display: none"><u></u></i></p>');
  const seen = vi.fn();
  new window.IntersectionObserver(seen).observe(element);
  window.scrollTo(0, 1);
  element.scrollIntoView();
  await idle();
  expect(seen.mock.calls[0]![0]).toMatchObject([{ isIntersecting: true }]);
  expect([element.innerText, window.matchMedia('(min-width: 768px)').matches, logs]).toEqual(['a', true, []]);
  expect($('body :visible').toArray()).toEqual([element]);
});

test.for<[string, boolean]>([
  ['only screen and (min-width: 1024px) and (max-width: 64em)', true],
  ['(max-width: 767px)', false],
  ['print, (width > 1000px)', true],
  ['(width < 1024px)', false],
  ['not print', true],
  ['(prefers-reduced-motion: reduce)', false],
  ['(orientation: landscape)', true],
])('the media query %s is %s', ([query, matches]) => {
  expect(matchesMedia(query, 1024, 768)).toBe(matches);
});
