import { amd, scripts } from '../../check/support.ts';
import { FRAME, inContent, jsLayout, pageXml } from '../../support/layouts.ts';
import type { Tree } from '../../support/store.ts';

export const RENDER = '<!-- ko template: getTemplate() --><!-- /ko -->';
export const PHTML = 'Acme_Page/view/frontend/templates/b.phtml';
export const BOX = 'Acme_Page/js/box';
export const ROW = 'Acme_Page/js/row';

export function extending(base: string, members: string): string {
  return `define(['${base}'], function (Base) { return Base.extend({ ${members} }); });`;
}

export function knockout(templates: Record<string, string>, module = 'Acme_Page'): Tree {
  return Object.fromEntries(
    Object.entries(templates).map(([name, html]) => [
      `${module}/view/frontend/web/template/${name}.html`,
      html,
    ]),
  );
}

export interface Page {
  /** More members for the class of `box`. */
  members?: string;
  /** More settings for its node. */
  node?: object;
  row?: string;
}

/** Every page draws `box`, whose child `row` is in the region `top`. */
export function page(html: string, { members = '', node = {}, row = '<p></p>' }: Page = {}): Tree {
  const box = { component: BOX, children: { row: { component: ROW, displayArea: 'top' } }, ...node };
  const defaults = "template: 'Acme_Page/box', formTmpl: 'Acme_Page/form', title: 'a', isOpen: false";
  return {
    ...FRAME,
    ...scripts({
      [BOX]: extending(
        'uiComponent',
        `defaults: { ${defaults} }, message() {}, items() { return list(); }, ${members}`,
      ),
      [ROW]: extending('uiComponent', "defaults: { template: 'Acme_Page/row' }, price() {}"),
      'Acme_Page/js/other': amd(),
    }),
    'Acme_Page/view/frontend/layout/default.xml': pageXml(
      inContent(`<block name="b" template="b.phtml">${jsLayout({ box })}</block>`),
    ),
    [PHTML]: `<div data-bind="scope: 'box'">${RENDER}</div>`,
    ...knockout({ box: html, row, form: '<p></p>' }),
  };
}
