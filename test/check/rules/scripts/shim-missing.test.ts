import { describe, expect, it } from 'vitest';
import type { Tree } from '../../../support/store.ts';
import {
  CONFIG,
  configOf,
  findingsFor,
  head,
  inline,
  SCRIPT,
  severitiesFor,
  STARTED,
} from '../order-support.ts';
import { underlined } from '../../support.ts';

const CODE = 'shim-missing';
const ID = 'Acme_Shop/js/main';
const PLUGIN = '(function ($) { $.fn.slide = function () {}; })(jQuery);';
const MAP = { map: { '*': { slide: ID } } };
const PATHS = { paths: { slide: ID } };
const aliased = (config: object, text = PLUGIN): Tree => ({
  [SCRIPT]: text,
  [CONFIG]: configOf(config),
  ...inline(`require(['jquery', 'slide']);`),
});

describe('shim-missing', () => {
  it.each([
    ['map', MAP, ID],
    ['paths', PATHS, 'slide'],
  ])('gives the key for an alias in %s', (_, config, key) => {
    expect(findingsFor(CODE, aliased(config))).toMatchObject([
      {
        severity: 'warning',
        file: expect.stringMatching(/config\.js$/),
        fix: expect.stringContaining(`{ '${key}': { deps: ['jquery'] } }`),
      },
    ]);
  });

  it.each([
    { ...MAP, shim: { slide: ['jquery'] } },
    { ...PATHS, shim: { [ID]: ['jquery'] } },
  ])('says when the shim has the wrong key', (config) => {
    expect(findingsFor(CODE, aliased(config))).toMatchObject([
      { message: expect.stringContaining('its shim is under') },
    ]);
  });

  it('asks for a plugin that the shim leaves out', () => {
    const files = aliased({ ...PATHS, shim: { slide: ['jquery'] } }, `jQuery.widget('acme.slide', {});`);
    expect(findingsFor(CODE, files)).toMatchObject([{ fix: expect.stringContaining("['mage/widget']") }]);
  });

  it('places the warning for a library on what asks for it', () => {
    const files = {
      'Acme_Shop/view/frontend/web/js/a.min.js': PLUGIN,
      ...inline(`require(['Acme_Shop/js/a.min']);`),
    };
    expect(findingsFor(CODE, files)).toMatchObject([
      { severity: 'warning', file: expect.stringMatching(/phtml$/), line: 2 },
    ]);
  });

  it('warns of a script in the head, where a shim does nothing', () => {
    const files = {
      [SCRIPT]: PLUGIN,
      [CONFIG]: configOf({ shim: { [ID]: ['jquery'] } }),
      ...head('<script src="Acme_Shop::js/main.js"/>'),
    };
    expect(findingsFor(CODE, files)).toMatchObject([
      { severity: 'warning', file: expect.stringMatching(/xml$/), line: 2 },
    ]);
  });

  it('only notes a script that is asked for after the bootstrap', () => {
    expect(severitiesFor(CODE, { [SCRIPT]: PLUGIN, ...STARTED })).toEqual(['info']);
  });

  it.each<[string, Tree]>([
    ['a shim under the id after map', aliased({ ...MAP, shim: { [ID]: { deps: ['jquery'] } } })],
    ['a shim under the paths alias', aliased({ ...PATHS, shim: { slide: ['mage/modal'] } })],
    [
      'a shim inside map, which another rule reports',
      aliased({ map: { ...MAP.map, shim: { slide: { deps: ['jquery'] } } } }),
    ],
    [
      'a UMD wrapper',
      aliased(
        MAP,
        `(function (f) { if (typeof define === 'function') define(['jquery'], f); else f(jQuery); })(function ($) {});`,
      ),
    ],
    ['a use in a function', aliased(MAP, `window.slide = function () { jQuery('a').hide(); };`)],
    ['a guard', aliased(MAP, `if (window.jQuery) ${PLUGIN}`)],
    ['a script that nothing loads', { [SCRIPT]: PLUGIN }],
    [
      'a head with its own jQuery',
      {
        [SCRIPT]: PLUGIN,
        'Acme_Shop/view/frontend/web/js/jquery.js': 'window.jQuery = function () {};',
        ...head('<script src="Acme_Shop::js/jquery.js"/><script src="Acme_Shop::js/main.js"/>'),
      },
    ],
  ])('accepts %s', (_, files) => {
    expect(findingsFor(CODE, files)).toEqual([]);
  });
});

it('marks the fault and names its subject', () => {
  const files = aliased(MAP);
  expect(findingsFor(CODE, files).map((each) => [underlined(files, each), each.subject])).toEqual([
    ['"slide"', [ID]],
  ]);
});

it.each<Tree>([
  { [CONFIG]: configOf({ deps: ['jquery', 'Acme_Shop/js/a.min'] }) },
  { [SCRIPT]: 'define(["jquery", "Acme_Shop/js/a.min"], function () {});', ...STARTED },
])('marks the id that asks for a library in %j', (asker) => {
  const files = { 'Acme_Shop/view/frontend/web/js/a.min.js': PLUGIN, ...asker };
  expect(findingsFor(CODE, files).map((each) => underlined(files, each))).toEqual([
    expect.stringMatching(/^"?Acme_Shop\/js\/a\.min"?$/),
  ]);
});
