import { checkStore } from '../../../build/check/index.ts';
import { makeStore, type Tree } from '../../support/store.ts';
import type { Case } from '../support.ts';

export const VIEW = 'Acme_Fix/view/frontend';
export const SCRIPT: string = `${VIEW}/web/js/a.js`;
export const KNOCKOUT: string = `${VIEW}/web/template/a.html`;
export const PHTML: string = `${VIEW}/templates/a.phtml`;

export function jQuery(version: string): Tree {
  return { 'lib/web/jquery.js': `/*! jQuery JavaScript Library v${version} */ define({});` };
}

export function page(body: string, attributes = ''): string {
  return `<page ${attributes}><body>${body}</body></page>`;
}

/** Every page loads `SCRIPT`, `KNOCKOUT` and `PHTML`. */
export const STARTED: Tree = {
  ...jQuery('3.7.1'),
  [`${VIEW}/layout/default.xml`]: page(`<referenceContainer name="content">
    <block name="a" template="Acme_Fix::a.phtml"><arguments><argument name="jsLayout">
      <item name="component">Acme_Fix/js/a</item><item name="template">Acme_Fix/a</item>
    </argument></arguments></block></referenceContainer>`),
};

/** Gives one rule's findings as "severity line: message fix". */
export function ruleOn(code: string, base: Tree = {}): (files: Tree, options?: Case) => string[] {
  return (files, { view, ...options } = {}) =>
    checkStore(makeStore({ ...STARTED, ...base, ...files }, options).view(view), { codes: [code] }).map(
      ({ severity, line, message, fix }) => `${severity} ${line}: ${message} ${fix}`,
    );
}
