import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeCompatible } from '../../../build/compile/magento-compat/index.ts';
import { HAZARDS } from './hazards.ts';
import { programs } from './programs.ts';
import { asModule, hasJShrink, jshrink, NO_JSHRINK, run, tree } from './support.ts';

const hazards = Object.entries(HAZARDS).map(([name, body]) => ({ name, code: asModule(body) }));
const generated = await programs();

describe('rewriting for JShrink', () => {
  test.for(hazards)('rewrites $name, keeping its behaviour', ({ code }) => {
    const plain = makeCompatible(code, { minify: false }).code;
    expect(plain).not.toBe(code);
    const expected = run(code).value;
    expect(run(plain).value).toBe(expected);
    expect(run(makeCompatible(code, { minify: true }).code).value).toBe(expected);
  });

  test.for([
    'return `a ${b.c(1, "d")}\n  e`;',
    'return a.replace(/[^\\/]+/g, "") || !/b/.test(a);',
    'return a / b + (c ?? 1) / 2 - 1;',
    'for (const a of b) for (var c in a) for (let d = 0; ; ) break;',
    'return html`<b>\\d ${a}</b>`;',
    'return "é" + /* @__PURE__ */ a?.b;',
  ])('leaves alone %j', (body) => {
    const code = asModule(body);
    expect(makeCompatible(code, { minify: false })).toEqual({ code, maps: [], warnings: [] });
  });

  test.for([false, true])('keeps the behaviour of generated programs (minify: %s)', (minify) => {
    for (const code of generated) expect(run(makeCompatible(code, { minify }).code), code).toEqual(run(code));
  });

  test('removes a hashbang, which a bundle could not run', () => {
    expect(
      run(makeCompatible(`#!/usr/bin/env node\n${asModule('return 1;')}`, { minify: false }).code).value,
    ).toBe('1');
  });
});

describe('the real JShrink', () => {
  test('breaks each hazard as it stands, and none once rewritten', ({ skip }) => {
    skip(!hasJShrink, NO_JSHRINK);
    const outcome = (code = '') => {
      try {
        return run(code).value;
      } catch (error) {
        return String(error);
      }
    };
    const [raw, plain, minified] = [
      jshrink(hazards.map(({ code }) => code)),
      ...[false, true].map((minify) =>
        jshrink(hazards.map(({ code }) => makeCompatible(code, { minify }).code)),
      ),
    ];
    hazards.forEach(({ name, code }, index) => {
      const expected = run(code).value;
      expect.soft(outcome(raw[index]), name).not.toBe(expected);
      expect.soft(outcome(plain?.[index]), name).toBe(expected);
      expect.soft(outcome(minified?.[index]), name).toBe(expected);
    });
  });

  test.for([false, true])(
    'keeps generated programs and npm packages whole (minify: %s)',
    (minify, { skip }) => {
      skip(!hasJShrink, NO_JSHRINK);
      const packages = ['underscore/underscore-umd.js', 'knockout/build/output/knockout-latest.js'].map(
        (file) => readFileSync(new URL(`../../../node_modules/${file}`, import.meta.url), 'utf8'),
      );
      const inputs = [...generated, ...packages];
      const outputs = inputs.map((code) => makeCompatible(code, { minify }).code);
      jshrink(outputs).forEach((shrunk, index) => {
        const same = tree(shrunk) === tree(outputs[index] ?? '');
        expect(same, [inputs[index], outputs[index], shrunk].map((it) => it?.slice(0, 2000)).join('\n')).toBe(
          true,
        );
      });
    },
  );
});
