import { expect, test } from 'vitest';
import { MAIN, reportsOf, started } from '../../pages.ts';
import { amd, codesOf, config, scripts } from '../../support.ts';
import { marked } from '../marked.ts';

const reports = reportsOf('destination-missing');
const GONE = 'Acme_Core/js/gone';
const configured = (options: object, module = 'Acme_Page') => config(module, {}, options);
const NOTE = { 'Acme_Core/view/base/web/template/note.html': '<p></p>' };

test.each([{ map: { '*': { chart: GONE } } }, { paths: { chart: [GONE, `${GONE}2`] } }])(
  'reports %j once, at the entry, with what is lost',
  (options) => {
    const files = { ...started(amd(['chart'])), ...configured(options) };
    expect(codesOf(files)).toEqual(['error destination-missing']);
    expect(reports(files)[0]).toContain(`So ${MAIN} never loads, on every page.`);
  },
);

test('is an error for an entry that hides a file, and info for an alias that nothing uses', () => {
  const mapped = (id: string, to: string) =>
    reports({ ...NOTE, ...scripts({ [MAIN]: amd() }), ...configured({ map: { '*': { [id]: to } } }) });
  expect(mapped(MAIN, GONE)).toEqual([expect.stringMatching(/^error/)]);
  expect(mapped('Acme_Core/template/note.html', 'Acme_Page/template/note.html')).toEqual([
    expect.stringMatching(/^error .* template is not shown/),
  ]);
  expect(mapped('chart', GONE)).toEqual([expect.stringMatching(/^info/)]);
});

test.each([
  configured({ paths: { core: 'Acme_Core/js' } }),
  configured({ paths: { chart: ['//cdn.test/chart', GONE] } }),
  configured({ paths: { 'Acme_Page/template/old': 'Acme_Core/template/note' } }),
  configured({ map: { '*': { 'Acme_Page/template/old.html': 'Acme_Core/template/note.html' } } }),
  {
    ...configured({ paths: { chart: GONE } }),
    ...configured({ paths: { chart: 'Acme_Core/js/cart' } }, 'Acme_Z'),
  },
])('accepts %j', (files) => expect(reports({ ...NOTE, ...files })).toEqual([]));

test('marks the fault and names its subject', () => {
  expect(marked('destination-missing', configured({ paths: { chart: GONE } }))).toEqual([
    [`"${GONE}"`, 'paths', 'chart'],
  ]);
});

test("is a warning for a base file's entry that leads to the other area, where no page asks for it", () => {
  const files = {
    ...scripts({ [MAIN]: amd() }),
    ...scripts({ [GONE]: amd() }, 'adminhtml'),
    ...config('Acme_Page', {}, { map: { '*': { [MAIN]: GONE } } }, 'base'),
  };
  expect(reports(files)).toEqual([expect.stringMatching(/^warning .* matters if/)]);
});
