import { expect } from 'vitest';
import type { Edit } from '../../../build/check/finding.ts';
import { checkStore, type Finding } from '../../../build/check/index.ts';
import { applyEdits } from '../../../build/fix/edits.ts';
import { makeStore, pathInStore, type Tree } from '../../support/store.ts';
import { amd, SOUND } from '../support.ts';

const VIEW = 'Acme_Shop/view/frontend';
export const SCRIPT: string = `${VIEW}/web/js/main.js`;
export const PHTML: string = `${VIEW}/templates/page.phtml`;
export const KNOCKOUT: string = `${VIEW}/web/template/main.html`;
export const CONFIG: string = `${VIEW}/requirejs-config.js`;

const plugin = (body: string): string => `define(['jquery'], function ($) { ${body} });`;

/** A storefront whose every page has `SCRIPT`, `PHTML` and `KNOCKOUT`. */
const STORE: Tree = {
  ...SOUND,
  'lib/web/jquery.js': `/*! jQuery JavaScript Library v3.7.1 */
    window.jQuery = function () {}; define('jquery', [], function () {});`,
  'lib/web/ko.js': amd(),
  'lib/web/underscore.js': amd(),
  'lib/web/mage/translate.js': amd(),
  'lib/web/mage/modal.js': plugin('$.fn.modal = function () {};'),
  'lib/web/mage/loader.js': plugin('$.fn.loader = function () {};'),
  [`${VIEW}/layout/default.xml`]: `<page><body><block name="a" template="Acme_Shop::page.phtml">
    <arguments><argument name="jsLayout">
      <item name="component">Acme_Shop/js/main</item><item name="template">Acme_Shop/main</item>
    </argument></arguments></block></body></page>`,
  [SCRIPT]: amd(),
  [PHTML]: '',
  [KNOCKOUT]: '',
};

interface Fixer {
  /** The file with the edits of all its findings made at once. It fails if a finding is left. */
  fixed(text: string, others?: Tree): string;
  /** The file after each suggestion, by its title. It fails if there is no finding, or if one has edits. */
  offered(text: string, others?: Tree): Record<string, string>;
}

/** Tries the repairs of these rules on texts of one file. */
export function fixerOf(codes: string | string[], file: string, base: Tree = {}): Fixer {
  const check = (text: string, others: Tree = {}): Finding[] =>
    checkStore(makeStore({ ...STORE, ...base, ...others, [file]: text }).view(), {
      codes: [codes, 'syntax-error', 'config-invalid'].flat(),
    });
  function findingsIn(text: string, others?: Tree): Finding[] {
    const findings = check(text, others);
    expect(new Set(findings.map(({ code }) => code))).toEqual(new Set([codes].flat()));
    return findings.filter((finding) => finding.file === pathInStore(file));
  }
  const editsOf = (findings: Finding[]): Edit[] => findings.flatMap(({ edits }) => edits);
  return {
    fixed(text, others) {
      const result = applyEdits(text, editsOf(findingsIn(text, others)));
      expect(check(result, others), result).toEqual([]);
      return result;
    },
    offered(text, others) {
      const findings = findingsIn(text, others);
      expect(editsOf(findings)).toEqual([]);
      const suggestions = findings.flatMap((finding) => finding.suggestions ?? []);
      return Object.fromEntries(suggestions.map(({ title, edits }) => [title, applyEdits(text, edits)]));
    },
  };
}

/** The texts before and after a repair, from one in which `«old»‹new›` marks each change. Either may be left out. */
export function versionsOf(marked: string): [before: string, after: string] {
  return [marked.replace(/‹[^›]*›|[«»]/g, ''), marked.replace(/«[^»]*»|[‹›]/g, '')];
}

/** A test's body: the edits make just the marked changes. */
export function expectFixed({ fixed }: Fixer, marked: string, others?: Tree): void {
  const [before, after] = versionsOf(marked);
  expect(fixed(before, others)).toBe(after);
}

/** The same for the only suggestion. With no marks, there must be no repair at all. */
export function expectOffered({ offered }: Fixer, marked: string, others?: Tree): void {
  const [before, after] = versionsOf(marked);
  expect(Object.values(offered(before, others))).toEqual(before === after ? [] : [after]);
}
