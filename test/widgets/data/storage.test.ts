import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { cart } from '../../../src/widgets/recommendations/data/cart.ts';
import { hasConsent } from '../../../src/widgets/recommendations/data/consent.ts';
import {
  purchases,
  recordPurchase,
  recordView,
  views,
} from '../../../src/widgets/recommendations/data/history.ts';
import { readList, writeList } from '../../../src/widgets/recommendations/data/storage.ts';

const OPEN = { cookieRestriction: false, websiteId: 2 };
const stored = new Map<string, string>();

beforeEach(() => {
  stored.clear();
  const localStorage = {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, value: string) => stored.set(key, value),
    removeItem: (key: string) => stored.delete(key),
  };
  vi.stubGlobal('window', { localStorage })
    .stubGlobal('localStorage', localStorage)
    .stubGlobal('document', { cookie: '' });
});
afterEach(() => vi.unstubAllGlobals());

test.each([
  [false, '', true],
  [false, 'a=1; mg_dnt=', false],
  [false, 'not_mg_dnt=1', true],
  [true, '', false],
  [true, 'user_allowed_save_cookie=%7B%222%22%3A1%7D', true],
  [true, 'user_allowed_save_cookie=%7B%221%22%3A1%7D', false],
  [true, 'user_allowed_save_cookie=%7B%222%22%3A1%7D; mg_dnt=true', false],
  [true, 'user_allowed_save_cookie=%E0%A4%A', false],
  [true, 'user_allowed_save_cookie=null', false],
])('with restriction %s and cookies "%s", consent is %s', (cookieRestriction, cookie, expected) => {
  document.cookie = cookie;
  expect(hasConsent({ ...OPEN, cookieRestriction })).toBe(expected);
});

test('data belongs to one website, and goes when consent does', () => {
  writeList(OPEN, 'key', [1]);
  expect([readList(OPEN, 'key'), readList({ ...OPEN, websiteId: 1 }, 'key')]).toEqual([[1], []]);
  document.cookie = 'mg_dnt=1';
  expect(readList(OPEN, 'key')).toEqual([]);
  writeList(OPEN, 'key', [2]);
  expect(stored.size).toBe(0);
});

test('the histories keep the last twenty, and one view of each product', () => {
  for (const n of [...Array(25).keys(), 10]) {
    recordView(OPEN, `P${n}`);
    recordPurchase(OPEN, [`P${n}`]);
  }
  const skus = views(OPEN).map(({ sku }) => sku);
  expect([new Set(skus).size, skus[0], skus.at(-1)]).toEqual([20, 'P5', 'P10']);
  expect(purchases(OPEN)).toHaveLength(20);
});

test.each([
  '{',
  'null',
  '{"version":1,"value":"text"}',
  '{"version":1,"value":[null,{"sku":1}],"cart":{"items":[null]}}',
])('corrupt storage (%s) reads as empty and is written over', (text) => {
  for (const key of ['views', 'purchases']) stored.set(`magemix-recommendations:2${key}`, text);
  stored.set('mage-cache-storage', text);
  expect([views(OPEN), purchases(OPEN), cart()]).toEqual([[], [], []]);
  recordView(OPEN, 'P1');
  expect(views(OPEN)).toHaveLength(1);
});
