import remapping from '@jridgewell/remapping';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect, test } from 'vitest';
import { makeCompatible } from '../../../build/compile/magento-compat/index.ts';
import { positionAt } from '../../../build/shared/diagnostic.ts';
import { asModule, run } from './support.ts';

const minified = (code: string) => makeCompatible(code, { minify: true }).code;

test('keeps the shape that text patterns look for', () => {
  expect(minified(asModule('const long = $.mage.__("A");\nreturn [long, $t("B"), _.i18n("C")];'))).toBe(
    'define(["mage/translate","jquery","underscore"],function($t,$,_){return[$.mage.__("A"),$t("B"),_.i18n("C")]});',
  );
});

test('keeps a long dependency list an array', () => {
  const ids = JSON.stringify(Array.from({ length: 60 }, (_, index) => `a/${index}`));
  expect(minified(`define(${ids}, function () { return 1; });`)).toBe(`define(${ids},function(){return 1});`);
});

test.for(['if (false) this._super();', 'void "_super";', '/* _super */', 'const _super = 1; return _super;'])(
  'keeps _super in a method that has only %j',
  (body) => {
    const code = minified(
      asModule(`const o = { m(a = 1) { ${body} } }; return [o, /\\b_super\\b/.test(o.m)];`),
    );
    expect(run(code).value).toBe('[{},true]');
  },
);

test('adds nothing to a method that calls _super', () => {
  expect(minified(asModule('return { m() { return this._super(); } };'))).toContain(
    '{m(){return this._super()}}',
  );
});

test('keeps strict mode in a method marked for _super', () => {
  const body =
    'const o = { m() { "use strict"; void "_super"; return this === undefined; } }; return (0, o.m)();';
  expect(run(minified(asModule(body))).value).toBe('true');
});

test('keeps licence comments and drops others', () => {
  const code = minified(
    `/*! Licence */\n${asModule('// Remark\n/** @license Inner */\nconst unused = 1;\nreturn 1;')}`,
  );
  expect(code).toContain('/*! Licence */');
  expect(code).toContain('@license Inner');
  expect(code).not.toContain('Remark');
});

test.for([false, true])('the maps lead back to the input (minify: %s)', (minify) => {
  const input = asModule('const a = $t(`A`);\nreturn [`${`\t${a}`}`, () => /b/, landmark()];');
  const { code, maps } = makeCompatible(input, { minify });
  const map = new TraceMap(remapping(maps.toReversed(), () => null).toString());
  const from = positionAt(code, code.indexOf('landmark'));
  const to = positionAt(input, input.indexOf('landmark'));
  expect(originalPositionFor(map, { line: from.line, column: from.column - 1 })).toMatchObject({
    line: to.line,
    column: to.column - 1,
  });
});
