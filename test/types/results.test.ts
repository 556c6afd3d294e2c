import { expect, test } from 'vitest';
import { openStore } from '../../build/store/index.ts';
import { shapesOf } from '../../build/store/across/shapes/shapes.ts';
import { resultOf } from '../../build/store/across/results/results.ts';
import { writeTypes } from '../../build/types/index.ts';
import { resultType } from '../../build/types/result-type.ts';
import { config } from '../compile/support.ts';
import { makeProject } from '../support/project.ts';
import { makeShop } from './shop.ts';
import { typeErrors } from './support.ts';

const CASES = [
  ['x.go();', 'void'],
  ['return this;', 'this'],
  ['var self = this; return self.chain();', 'this'],
  ['return x > 1 && !this.limit;', 'boolean'],
  ['if (x) return false;', 'boolean | undefined'],
  ["return x ? 'a' : null;", 'null | string'],
  ["return $t('a') + x;", 'string'],
  ["return x.replace(/a/, 'b');", 'string'],
  ['var sum = 0; for (var key in x) sum += 1; return sum;', 'number'],
  ["var text = []; text = text.join(''); return text;", 'string'],
  ["var text; if (x) text = 'a'; else text = 'b'; return text;", 'string'],
  ['var found = false; x.each(function () { found = 1; }); return found;', 'boolean | number'],
  ['var a = 1; while (x) { if (x.b) return a; a = true; } throw x;', 'boolean | number'],
  ['return _.map(x, String);', 'any[]'],
  ["return $(x).find('a');", 'JQuery'],
  ['return $.ajax(x).done(x);', '(JQuery.Promise<any> & Magemix.Loose)'],
  ['return x ? { a: 1, b: 2 } : { a: 3 };', '({ a: any } & Magemix.Open)'],
  ['return cart.isEmpty();', 'boolean'],
  ['return half(x);', 'number'],
  // What the code does not show.
  ['', 'any'],
  ['throw x;', 'any'],
  ['return null;', 'any'],
  ['return x;', 'any'],
  ['return x + 1;', 'any'],
  ['return x && true;', 'any'],
  ['return this.limit;', 'any'],
  ['return this.stub();', 'any'],
  ['return this.later();', 'any'],
  ['if (x) return this;', 'any'],
  ['var sum = 0; sum += x; return sum;', 'any'],
  ["var text; if (x) text = 'a'; return text;", 'any'],
  ['var item = 1; for (item of x) {} return item;', 'any'],
  ['var a = 1; [a] = x; return a;', 'any'],
  ['return (function () { return this; })();', 'any'],
  ['var Math = x; return Math.round(1);', 'any'],
  ["return $(x).attr('a');", 'any'],
  ['return forever(x);', 'any'],
  ['var made = {}; made.a = 1; return made;', 'any'],
];

const view = openStore(
  makeShop({
    'Shop_Core/view/base/web/js/cases.js': `define(['jquery', 'underscore', 'mage/translate', './cart'], function ($, _, $t, cart) {
      function half(x) { return x / 2; }
      function forever(x) { return forever(x); }
      return {
        limit: 1, stub: function () {}, chain: function () { return this; },
        later: _.debounce(function () { return 1; }),
        ${CASES.map(([body], index) => `case${index}: function (x) { ${body} }`).join(',\n')}
      };
    });`,
  }),
).view();

test.each(CASES.map(([body, type], index) => ({ body, type, index })))(
  '$body gives $type',
  ({ type, index }) => {
    const shape = shapesOf(view).of('Shop_Core/js/cases', 'all');
    const { code } = shape.members.get(`case${index}`)!.signature!;
    expect(code).toBeDefined();
    expect(resultType(resultOf(view, code, shape))).toBe(type);
  },
);

test('calls, hooks and overrides get the inferred results, unless a wrapper decides them', async () => {
  const store = makeShop({
    'Shop_Core/view/base/web/js/note.js': `define(['uiClass', 'mage/utils/wrapper'], function (Class, wrapper) {
      var count = function () { return 1; };
      return Class.extend({
        getTitle: function () { return 'Note'; },
        getData: function () { return { method: 'a', extra: null }; },
        clear: function () { return this; },
        count: count,
        countTwice: wrapper.wrapSuper(count, function () { return this._super(); }),
        wrapped: wrapper.wrap(count, function (original) { return 'n' + original(); })
      });
    });`,
  });
  const project = makeProject({
    ...config({}),
    'src/uses.ts': `
      import { componentMixin } from 'magemix';
      import Note from 'Shop_Core/js/note';

      const note = new Note();
      note.wrapped().anything;
      note.getData().method;
      // @ts-expect-error
      note.countTwice().trim();
      // @ts-expect-error
      note.clear().nothing();
      Note.extend({ own: () => 1 })().clear().own().toFixed();
      Note.extend({ getData: () => ({ method: 'b' }), clear() { return this._super().clear(); } });
      // @ts-expect-error
      Note.extend({ getTitle() { return this._super().toFixed(); } });

      componentMixin('Shop_Core/js/note', {
        after: { getTitle: (title, more: number) => title.repeat(more), clear: (self) => self.clear() },
        around: { clear(proceed) { proceed().getTitle().trim(); return this; } },
      });
      // @ts-expect-error
      componentMixin('Shop_Core/js/note', { after: { getTitle: (title) => title.toFixed() } });
      // @ts-expect-error
      componentMixin('Shop_Core/js/note', { replace: { getTitle: () => 1 } });`,
  });
  await writeTypes({ project, store });
  expect(typeErrors(project)).toEqual([]);
});
