import { expect, test } from 'vitest';
import { underlined } from '../../support.ts';
import { CONFIG, configOf, findingsFor, head, inline, severitiesFor, TEMPLATE } from '../order-support.ts';

const CODE = 'jquery-duplicate';
const CDN = 'https://cdn.example/jquery-1.12.4.min.js';
const FILE = 'Acme_Shop/view/frontend/web/js/base.js';
const COPY =
  '(function (w) { function j() { return new j.fn.init(); } j.noConflict = function () {}; w.jQuery = w.$ = j; })(window);';
const IN_HEAD = head('<script src="Acme_Shop::js/base.js"/>');
const ASKED = inline("require(['Acme_Shop/js/base']);");

test.each([
  [CDN, head(`<script src="${CDN}" src_type="url"/>`)],
  [
    '//cdn.example/libs/jquery/3.1.0/jquery.js',
    { [TEMPLATE]: '<script src="//cdn.example/libs/jquery/3.1.0/jquery.js"></script>' },
  ],
  [CDN, { [TEMPLATE]: `<?= $secureRenderer->renderTag('script', ['src' => '${CDN}']) ?>` }],
  [CDN, inline(`require(['${CDN}']);`)],
  ['older', { ...inline("require(['older']);"), [CONFIG]: configOf({ paths: { older: CDN.slice(0, -3) } }) }],
  ['Acme_Shop/js/base', { ...ASKED, [FILE]: COPY }],
])('finds %s', (name, files) => {
  const findings = findingsFor(CODE, files);
  expect(findings).toMatchObject([{ severity: 'warning', subject: [name] }]);
  expect(underlined(files, findings[0]!)).toBe(name);
});

test('knows a copy by its content, whatever its name', () => {
  expect(severitiesFor(CODE, { ...IN_HEAD, [FILE]: COPY })).toEqual(['warning']);
  expect(
    severitiesFor(CODE, { ...IN_HEAD, [FILE]: '/* Needs jQuery v1.7.0 */ jQuery.fn.spin = 1;' }),
  ).toEqual([]);
});

test.each([
  ['a plugin', head('<script src="https://cdn.example/jquery.cookie.min.js" src_type="url"/>')],
  ['jQuery UI', head('<script src="https://code.jquery.com/ui/1.12.1/jquery-ui.js" src_type="url"/>')],
  ['a tag in a comment', { [TEMPLATE]: `<!-- <script src="${CDN}"></script> -->` }],
  ['a tag that is removed', head(`<script src="${CDN}" src_type="url"/><remove src="${CDN}"/>`)],
  ['a copy that nothing loads', { [FILE]: COPY }],
  ['a copy that gives the global back', { ...ASKED, [FILE]: `${COPY} var own = jQuery.noConflict(true);` }],
  ['a copy inside a bundle', { ...ASKED, [FILE]: `var __webpack_modules__; ${COPY}` }],
  [
    "a copy in the place of Magento's",
    {
      ...inline("require(['jquery']);"),
      [FILE]: COPY,
      [CONFIG]: configOf({ paths: { jquery: 'Acme_Shop/js/base' } }),
    },
  ],
  ['a page of its own', { [TEMPLATE]: `<html><script src="${CDN}"></script></html>` }],
])('accepts %s', (_, files) => {
  expect(severitiesFor(CODE, files)).toEqual([]);
});
