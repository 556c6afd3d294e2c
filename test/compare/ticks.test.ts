import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { magemix } from '../support/cli.ts';
import { component, ORIGINAL, storesOf } from './support.ts';

const SCRIPT = 'Acme_Fix/view/frontend/web/js/page.js';
const [FIRST, SECOND] = ["require(['mage/old'], one);", "require(['mage/old'], two);"];

/** The Done boxes of the page for a script with these lines, in a browser that has `stored`. */
async function boxesFor(stored: Map<string, string>, ...lines: string[]) {
  const own = { [ORIGINAL]: component(''), [SCRIPT]: `var one, two;\n${lines.join('\n')}` };
  const args = storesOf(
    own,
    { 'lib/web/mage/old.js': 'define({});' },
    { 'lib/web/mage/new.js': 'define({});' },
  );
  const { stdout } = await magemix('compare', ...args, '--html');
  const value = {
    getItem: (key) => stored.get(key),
    setItem: (key, text) => stored.set(key, text),
    removeItem: (key) => stored.delete(key),
  };
  const { window } = new JSDOM(stdout, {
    runScripts: 'dangerously',
    beforeParse: (page) => Object.defineProperty(page, 'localStorage', { value }),
  });
  return [...window.document.querySelectorAll<HTMLInputElement>('article input')];
}

const ticksFor = async (stored, ...lines) => (await boxesFor(stored, ...lines)).map(({ checked }) => checked);

test('findings with one message each keep a tick, also when their lines move', async () => {
  const stored = new Map();
  (await boxesFor(stored, FIRST, SECOND))[0]!.click();
  expect(await ticksFor(stored, FIRST, SECOND)).toEqual([true, false]);
  expect(await ticksFor(stored, SECOND, '', FIRST)).toEqual([false, true]);
  expect(await ticksFor(stored, SECOND)).toEqual([false]);
});

test('of equal lines, none inherits the tick of one that is mended', async () => {
  const stored = new Map();
  (await boxesFor(stored, FIRST, FIRST, FIRST))[0]!.click();
  expect(await ticksFor(stored, FIRST, FIRST, FIRST)).toEqual([true, false, false]);
  expect(await ticksFor(stored, FIRST, FIRST)).toEqual([false, false]);
});

test('a tick from version 0.1.0 holds, unless it may be for another finding', async () => {
  const stored = new Map([['magemix-d2ceb26008a6f582', 'done']]);
  expect(await ticksFor(stored, FIRST)).toEqual([true]);
  expect(await ticksFor(stored, FIRST, SECOND)).toEqual([false, false]);
  expect(await ticksFor(stored, SECOND)).toEqual([false]);
});
