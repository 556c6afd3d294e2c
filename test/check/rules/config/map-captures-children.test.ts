import { expect, test } from 'vitest';
import { amd, codesOf, config, findingsOf, scripts, underlined } from '../../support.ts';

const [FORM, LIST, COPY] = ['Acme_Core/js/form', 'Acme_Core/js/form/list', 'Acme_Shop/js/form'];
const store = (settings: object, deps = [LIST]) => ({
  ...scripts({ [FORM]: amd(), [LIST]: amd(), [COPY]: amd() }),
  ...config('Acme_Shop', {}, { deps, ...settings }),
});
const SECTIONS = [
  ['map', (table: object) => ({ map: { '*': table } })],
  ['paths', (table: object) => ({ paths: table })],
] as const;

test.each(SECTIONS)('reports a key of %s once, until the id below it has an entry', (section, wrap) => {
  const files = store(wrap({ [FORM]: COPY }));
  const found = findingsOf(files);
  expect(found).toMatchObject([{ code: 'map-captures-children', severity: 'error' }]);
  expect(found[0]!.message).toContain(`"${LIST}"`);
  expect([underlined(files, found[0]!), found[0]!.subject[0]]).toEqual([`"${FORM}"`, section]);
  expect(codesOf(store(wrap({ [FORM]: COPY, [LIST]: LIST })))).toEqual([]);
  expect(codesOf({ ...files, ...scripts({ [`${COPY}/list`]: amd() }) })).toEqual([]);
});

test('is info if nothing asks for the id', () => {
  expect(codesOf(store({ map: { '*': { [FORM]: COPY } } }, []))).toEqual(['info map-captures-children']);
});

test('counts a component that a layout processor adds', () => {
  const files = {
    ...store({ map: { '*': { [FORM]: COPY } } }, []),
    'Acme_Core/Block/LayoutProcessor.php': `<?php $node = ['component' => '${LIST}'];`,
  };
  expect(codesOf(files)).toEqual(['error map-captures-children']);
});

test('spares an entry for a module that does not ask for the id', () => {
  expect(codesOf(store({ map: { 'Acme_Core/js/cart': { [FORM]: COPY } } }))).toEqual([]);
});

test('takes another host to have a folder, but nothing below a file', () => {
  expect(codesOf(store({ paths: { [FORM]: 'https://cdn.test/form.min' } }))).toEqual([
    'error map-captures-children',
  ]);
  expect(codesOf(store({ paths: { 'Acme_Core/js': 'https://cdn.test/js' } }))).not.toContain(
    'error map-captures-children',
  );
});

test("sees the templates below a template's key", () => {
  const files = (end: string) => ({
    'Acme_Core/view/base/web/template/form.html': '',
    'Acme_Core/view/base/web/template/form/list.html': '',
    'Acme_Shop/view/base/web/template/form.html': '',
    ...store({ map: { '*': { [`Acme_Core/template/form${end}`]: `Acme_Shop/template/form${end}` } } }),
    ...scripts({ [LIST]: amd([], "return { template: 'Acme_Core/form/list' };") }),
  });
  expect(codesOf(files(''))).toEqual(['error map-captures-children']);
  expect(codesOf(files('.html'))).toEqual([]);
});
