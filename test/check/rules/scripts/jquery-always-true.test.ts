import { expect, test } from 'vitest';
import { underlined } from '../../support.ts';
import { findingsFor, inline, SCRIPT, severitiesFor, STARTED } from '../order-support.ts';

const CODE = 'jquery-always-true';
const script = (body: string) => ({
  ...STARTED,
  [SCRIPT]: `define(['jquery'], function ($) { return function (node) { ${body} }; });`,
});

test('underlines the object', () => {
  const files = script("if ($('#a')) { document.getElementById('a').focus(); }");
  const [finding] = findingsFor(CODE, files);
  expect(finding).toMatchObject({
    severity: 'warning',
    subject: ["$('#a')"],
    message: expect.stringContaining('throws'),
  });
  expect(underlined(files, finding!)).toBe("$('#a')");
});

test.each([
  ["if (!$('#a')) return;", 'warning'],
  ["var box = $(node).find('a'); if (box) box[0].click();", 'warning'],
  ["const box = $('#a'); if (window.on && box) alert(box.offset().top);", 'warning'],
  ["if ($('#a') !== null) alert(1);", 'warning'],
  ["if (typeof $('#a') === 'undefined') return;", 'warning'],
  ["return $('#a') ? 1 : 2;", 'warning'],
  ["return $('#a') || $('#b');", 'warning'],
  ["$('#a') && alert(1);", 'warning'],
  ["if ($('#a')) $('#a').hide(); else alert(1);", 'warning'],
  ["if ($('#a')) $('#a').val(1).hide();", 'info'],
  ["if ($(node).has('b')) $(node).find('b').remove();", 'info'],
])('%s is a %s', (body, severity) => {
  expect(severitiesFor(CODE, script(body))).toEqual([severity]);
});

test.each([
  "if ($('#a').length || $('#a')[0] || $('#a').is(':visible')) alert(1);",
  "var box = $('#a'); if (box && box.length) alert(1);",
  "var box = $('#a'); if (!box || !box.length) return;",
  "var box = $('#a'); if (box) { if (box.length) alert(1); }",
  "var box; if (window.on) box = $('#a'); if (box) alert(1);",
  "if (window.on) { var box = $('#a'); } if (box) alert(1);",
  "var box = $('#a'); box = null; if (box) alert(1);",
  "$('#a').hide() && alert(1);",
  "return window.box || $('#a');",
  "if (node.find('a')) alert(1);",
])('accepts %s', (body) => {
  expect(severitiesFor(CODE, script(body))).toEqual([]);
});

test("tells jQuery from Prototype's $ in an inline script", () => {
  expect(severitiesFor(CODE, inline("if (jQuery('#a')) alert(1);"))).toEqual(['warning']);
  expect(
    severitiesFor(CODE, inline("require(['jquery'], function (jq) { if ($('a')) alert(1); });")),
  ).toEqual([]);
});
