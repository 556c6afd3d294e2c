import type { Tree } from '../support/store.ts';
import { findingsOf, LIB_WEB, scripts, type Case } from './support.ts';

export const MAIN = 'Acme_Page/js/main';

export function layout(body: string, handle = 'default', module = 'Acme_Page'): Tree {
  return { [`${module}/view/frontend/layout/${handle}.xml`]: `<page>\n${body}\n</page>` };
}

export function component(id: string, more = ''): string {
  return `<item name="it"><item name="component">${id}</item>${more}</item>`;
}

/** A script that every page starts. */
export function started(code: string): Tree {
  return { ...layout(component(MAIN)), ...scripts({ [MAIN]: code }) };
}

/** A PHP template on the pages of one handle. */
export function shown(text: string, handle = 'default', name = 'block'): Tree {
  return {
    ...layout(`<block template="Acme_Block::${name}.phtml"/>`, handle, 'Acme_Block'),
    [`Acme_Block/view/frontend/templates/${name}.phtml`]: text,
  };
}

/** A function that gives one rule's findings in a whole store, each as `severity line: message`. */
export function reportsOf(code: string) {
  return (files: Tree, options?: Case) =>
    findingsOf({ ...LIB_WEB, ...files }, options)
      .filter((finding) => finding.code === code)
      .map(({ severity, line, message, fix }) => `${severity} ${line}: ${message} ${fix}`);
}
