import type { Tree } from './store.ts';

export const THEME = 'app/design/frontend/Acme/shop';
export const WITH_THEME = { themes: { 'frontend/Acme/shop': undefined } };

export function pageXml(body: string): string {
  return `<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${body}</page>`;
}

export function item(name: string, value: unknown, tag = 'item'): string {
  const isArray = typeof value === 'object';
  const inside = isArray ? Object.entries(value!).map(([key, each]) => item(key, each)) : [value];
  return `<${tag} name="${name}" xsi:type="${isArray ? 'array' : typeof value}">${inside.join('')}</${tag}>`;
}

/** A block's `<arguments>` with these components. */
export function jsLayout(components: object): string {
  return `<arguments>${item('jsLayout', { components }, 'argument')}</arguments>`;
}

export function inContent(body: string): string {
  return `<referenceContainer name="content">${body}</referenceContainer>`;
}

/** The containers and routes of a whole store. */
export const FRAME: Tree = {
  'Magento_Cms/view/base/page_layout/empty.xml':
    '<layout><container name="root"><container name="content"/><container name="footer"/></container></layout>',
  'Magento_Cms/etc/frontend/routes.xml':
    '<config><router id="standard"><route id="cms"><module name="Magento_Cms"/></route></router></config>',
  'Magento_Cms/Controller/Page/View.php': '<?php',
};
