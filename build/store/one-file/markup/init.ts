import type { InlineScript, PhpTemplate } from './php-template.ts';

/** The JSON that starts modules on elements. */
export interface InitBlock {
  /** `x-magento-init` has selectors above the modules' ids, and `data-mage-init` does not. */
  via: 'x-magento-init' | 'data-mage-init';
  /** The offset of `json` in the file. */
  start: number;
  /** With PHP put out of the way, as in `PhpTemplate.markup`. An attribute's entities are still in it. */
  json: string;
  /** The heredoc that it is written in, if `renderTag` prints it. */
  heredoc?: InlineScript;
}

const ATTRIBUTE = /\sdata-mage-init\s{0,9}=\s{0,9}(?:'([^']*)'|"([^"]*)")/g;

export function initBlocksOf({ markup, scripts }: PhpTemplate): InitBlock[] {
  const attributes = markup.includes('data-mage-init') ? [...markup.matchAll(ATTRIBUTE)] : [];
  return [
    ...scripts
      .filter(({ kind }) => kind === 'init')
      .map((each): InitBlock => ({
        via: 'x-magento-init',
        start: each.start,
        json: each.code,
        ...(!each.tag && { heredoc: each }),
      })),
    ...attributes.map(({ index, 0: whole, 1: single, 2: double }): InitBlock => ({
      via: 'data-mage-init',
      start: index + whole.length - 1 - (single ?? double!).length,
      json: single ?? double!,
    })),
  ];
}
