import { expect, test } from 'vitest';
import { ruleOn, SCRIPT, VIEW } from '../versions-support.ts';
import { marked } from '../marked.ts';

const locked = (version: string) => ({
  'composer.lock': JSON.stringify(
    { packages: [{ name: 'tedivm/jshrink', version: `v${version}` }] },
    null,
    4,
  ),
});
const required = (range: string) => ({ 'composer.json': `{ "require": { "tedivm/jshrink": "${range}" } }` });
const script = (body: string) => ({ [SCRIPT]: `define(function () {\n${body}\n});` });
const check = ruleOn('minify-unsafe', required('^1.4'));
const NESTED = script('return `<a href="${id ? `https://a.test/${id}` : ""}">`;');

test.each([
  ['go(`${list.map((a) => `${a} - b`)}`);', 'template literal'],
  ['list.some((a) => /a, b/.test(a));', 'regular expression'],
  ["list.some((a) => /it's/.test(a));", 'it throws'],
  ['const a = `x`\r\ngo(a)', 'semicolon'],
])('reports %s', (body, words) => {
  expect(check(script(body))).toEqual([expect.stringMatching(new RegExp(`^warning 2: .*${words}`))]);
});

test.each([
  'go(`https://a.test/${id} - b`, /a, b/, a?.b / 2);',
  'go(`<ul>${list.map((a) => `\n  <li class="a" id="b">${a}</li>`)}</ul>`);',
  'list.some((a) => /^a b$/.test(a), /[^/]+/);',
  'const a = "x"\ngo(a)',
])('accepts %s', (body) => expect(check(script(body))).toEqual([]));

test('goes by the installed version, or else by the constraint', () => {
  const returned = script('return /a, b/;');
  expect(check(returned)).toEqual([]);
  expect(check({ ...returned, ...required('~1.4.0') })).toEqual([expect.stringContaining('JShrink 1.4.0')]);
  expect(check({ ...returned, ...locked('1.5.0') })).toHaveLength(1);
  expect(check({ ...script('go(a\n / b);'), ...locked('1.5.0') })).toEqual([]);
  expect(check(script('go(a\n / b);'))).toEqual([expect.stringContaining('this slash')]);
  expect(check({ ...NESTED, 'composer.json': '{}' })).toEqual([]);
});

test('passes over what Magento does not minify', () => {
  const excluded = (pattern: string) => ({
    'Acme_Fix/etc/config.xml': `<config><default><dev><js><minify_exclude><a>${pattern}</a></minify_exclude></js></dev></default></config>`,
  });
  expect(check({ ...NESTED, ...excluded('/Acme_Other/') })).toHaveLength(1);
  expect(check({ ...NESTED, ...excluded('/Acme_Fix/js/') })).toEqual([]);
  expect(check({ ...NESTED, [`${VIEW}/web/js/a.min.js`]: '' })).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(marked('minify-unsafe', { ...locked('1.7.0'), ...script('go(/[/ ]/);') })).toEqual([
    ['/[/ ]/', 'regex'],
  ]);
});

test.each(['go(/[/ ]/);', "go(/[/-] +/g, '-');", 'go(/[\\]/ ]\\[, /);'])(
  'accepts %s from JShrink 1.8',
  (body) => {
    expect(check({ ...script(body), ...locked('1.7.0') })).toHaveLength(1);
    expect(check({ ...script(body), ...locked('1.8.0') })).toEqual([]);
  },
);
