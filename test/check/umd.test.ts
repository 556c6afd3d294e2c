import { describe, expect, test } from 'vitest';
import type { Tree } from '../support/store.ts';
import { started } from './pages.ts';
import { amd, CART, findingsOf, LIB_WEB, MIXIN, scripts } from './support.ts';

const HAS_AMD = "typeof define === 'function' && define.amd";
const OTHER = "module.exports = make(require('absent'))";
const GLOBALS = 'root.Thing = make(Absent, jQuery.noConflict)';

/** LIST stands for the dependencies, and MAKE for the factory. */
const FORMS = {
  'if and else': `(function (root, make) { if (${HAS_AMD}) define(LIST, make); else if (typeof exports === 'object') ${OTHER}; else ${GLOBALS}; })(this, MAKE);`,
  'CommonJS first': `(function (root, make) { if (typeof module === 'object' && module.exports) { ${OTHER}; } else if (${HAS_AMD}) { define(LIST, make); } else { ${GLOBALS}; } }(this, MAKE));`,
  rollup: `(function (global, make) { typeof exports === 'object' && typeof module !== 'undefined' ? ${OTHER} : ${HAS_AMD} ? define(LIST, make) : (global = typeof globalThis !== 'undefined' ? globalThis : global || self, global.Thing = make(Absent)); })(this, (MAKE));`,
  webpack: `(function webpackUniversalModuleDefinition(root, make) { if (typeof exports === 'object' && typeof module === 'object') ${OTHER}; else if (${HAS_AMD}) define(LIST, make); else if (typeof exports === 'object') exports['Thing'] = make(require('absent')); else ${GLOBALS}; })(self, MAKE);`,
  browserify: `(function (make) { if (typeof exports === 'object' && typeof module !== 'undefined') { ${OTHER} } else if (${HAS_AMD}) { define(LIST, make) } else { var g; if (typeof window !== 'undefined') { g = window } else { g = global } g.Thing = make(Absent) } })(MAKE);
    (function () { var define, module, exports; if (${HAS_AMD}) define(['absent'], function () {}); })();`,
  minified: `!function(e,t){"object"==typeof exports&&typeof module<"u"?module.exports=t(require("absent")):"function"==typeof define&&define.amd?define(LIST,t):e.Thing=t(Absent)}(this,MAKE);`,
  'and, or': `(function (make) { ${HAS_AMD} && define(LIST, make); typeof module !== 'undefined' && (${OTHER}); ${HAS_AMD} || make(Absent); })(MAKE);`,
  call: `(function (root, make) { ${HAS_AMD} ? define(LIST, make) : ${GLOBALS}; }).call(this, this, MAKE);`,
  apply: `(function (root, make) { ${HAS_AMD} ? define(LIST, make) : ${GLOBALS}; }).apply(this, [this, MAKE]);`,
  arrow: `((root, make) => ${HAS_AMD} ? define(LIST, make) : ${GLOBALS})(globalThis, MAKE);`,
  'named wrapper': `function wrap(root, make) { if (${HAS_AMD}) define(LIST, make); else ${GLOBALS}; } wrap(this, MAKE);`,
  'factory in a variable': `(function (root) { var make = MAKE; if (${HAS_AMD}) define(LIST, make); else ${GLOBALS}; })(this);`,
  'variable as the argument': `var given = MAKE; (function (root, make) { if (${HAS_AMD}) define(LIST, make); else ${GLOBALS}; })(this, given);`,
  'list in a variable': `(function (root, make) { var list = LIST; if (${HAS_AMD}) define(list, make); else ${GLOBALS}; })(this, MAKE);`,
  'list as an argument': `(function (root, list, make) { if (${HAS_AMD}) define(list, make); else ${GLOBALS}; })(this, LIST, MAKE);`,
  'root.define': `(function (root, make) { if (typeof root.define === 'function' && root.define.amd) root.define(LIST, make); else ${GLOBALS}; })(typeof self !== 'undefined' ? self : this, MAKE);`,
  'short root': `(function (w, make) { if (w.define && w['define'].amd) w.define(LIST, make); else w.Thing = make(Absent); })(window, MAKE);`,
  'this.define': `(function (make) { if (this.define) this.define(LIST, make); else make(Absent); }).call(this, MAKE);`,
  alias: `(function (make) { var register = window.define; if (register) register(LIST, make); else make(Absent); })(MAKE);`,
  'define as an argument': `(function (define) { define(LIST, MAKE); })(${HAS_AMD} ? define : function (list, make) { ${OTHER}; });`,
  'define under another name': `(function (d) { d(LIST, MAKE); })(${HAS_AMD} ? define : function (list, make) { ${OTHER}; });`,
  'chosen callee': `(${HAS_AMD} ? define : function (list, make) { ${OTHER}; })(LIST, MAKE);`,
  'define.call': `(function (make) { if (${HAS_AMD}) define.call(null, LIST, make); else make(Absent); })(MAKE);`,
  'early return': `(function (root, make) { if (${HAS_AMD}) { return define(LIST, make); } ${GLOBALS}; })(this, MAKE);`,
  'negated test': `(function (root, make) { if (typeof define !== 'function' || !define.amd) ${GLOBALS}; else define(LIST, make); })(this, MAKE);`,
  'test in a variable': `(function (root, make) { var hasAmd = ${HAS_AMD}, isNode = typeof module == 'object' && module.exports; if (isNode) ${OTHER}; else if (hasAmd) define(LIST, make); else ${GLOBALS}; })(this, MAKE);`,
  'fallback in a function': `(function (root, make) { function expose() { ${GLOBALS}; } if (${HAS_AMD}) define(LIST, make); else expose(); })(this, MAKE);`,
  amdefine: `if (typeof define !== 'function') { var define = require('amdefine')(module); } define(LIST, MAKE);`,
  'a second loader': `(function (make) { if (${HAS_AMD}) define(LIST, make); else if (typeof define === 'function' && define.cmd) define(function (require) { return make(require('absent')); }); })(MAKE);`,
  'no test of amd': `(function (make) { if (typeof exports !== 'undefined') ${OTHER}; else define(LIST, make); })(MAKE);`,
};

const HELPER = 'Acme_Core/js/helper';
const GONE = 'Acme_Core/js/gone';
const found = (files: Tree) =>
  findingsOf({ ...LIB_WEB, ...scripts({ [HELPER]: amd() }), ...files }).map(
    ({ severity, code }) => `${severity} ${code}`,
  );

describe.each(Object.entries(FORMS))('%s', (_, form) => {
  const wrapped = (body: string, id = HELPER) =>
    form.replace('LIST', `['${id}']`).replace('MAKE', `function (helper) { ${body} }`);

  test('as a dependency, a mixin and its target', () => {
    const files = {
      ...started(amd(['Acme_Core/js/thing', CART])),
      ...scripts({
        'Acme_Core/js/thing': wrapped('return helper;'),
        [CART]: wrapped('return { add: function () {}, helper: helper };'),
        [MIXIN]: wrapped('return function (cart) { cart.helper = helper; return cart; };'),
      }),
    };
    expect(found(files)).toEqual([]);
  });

  test('its faults are still found', () => {
    expect(found(started(wrapped('return helper;', GONE)))).toEqual(['error dependency-missing']);
    expect(
      found({
        ...started(`define(['${CART}'], (cart) => cart.add());`),
        ...scripts({ [MIXIN]: wrapped('return function (cart) {};') }),
      }),
    ).toEqual(['error mixin-no-return']);
  });
});

test("a script's own function called define is not the loader's", () => {
  const code = `(function () { function define(list) { return list; } define(['${GONE}']); })();`;
  expect(found(started(code))).toEqual([]);
});

test('a branch that RequireJS may take is judged', () => {
  const code = `if (window.isNew) define(['${HELPER}'], function () {}); else define(['${GONE}'], function () {});`;
  expect(found(started(code))).toEqual(['warning dependency-missing']);
});
