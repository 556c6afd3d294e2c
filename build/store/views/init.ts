import type { PhpTemplate } from './php-template.ts';

/** The JSON that starts modules on elements. */
export interface InitBlock {
  /** `x-magento-init` has selectors above the modules' ids, and `data-mage-init` does not. */
  via: 'x-magento-init' | 'data-mage-init';
  /** The offset of `json` in the file. */
  start: number;
  /** With PHP put out of the way, as in `PhpTemplate.markup`. An attribute's entities are still in it. */
  json: string;
}

const ATTRIBUTE = /(?<=\sdata-mage-init\s{0,9}=\s{0,9})(?:'([^']*)'|"([^"]*)")/g;
const JSON_TOKEN = /[{}[\]]|"([^"\\\n]*(?:\\.[^"\\\n]*)*)"(\s*:\s*(?:"([^"\n]*)")?)?/g;

export function initBlocksOf({ markup, scripts }: PhpTemplate): InitBlock[] {
  const attributes = markup.includes('data-mage-init') ? [...markup.matchAll(ATTRIBUTE)] : [];
  return [
    ...scripts
      .filter(({ kind }) => kind === 'init')
      .map(({ start, code }): InitBlock => ({ via: 'x-magento-init', start, json: code })),
    ...attributes.map(({ index, 1: single, 2: double }): InitBlock => ({
      via: 'data-mage-init',
      start: index + 1,
      json: single ?? double!,
    })),
  ];
}

export interface InitKey {
  key: string;
  /** Its value, if that is a string. */
  value: string | undefined;
  /** 0 for a module's id, and more within its settings. */
  depth: number;
  offset: number;
}

/** The keys of a block from the modules' ids down. It reads as much as it can of JSON that is not valid. */
export function keysOf({ via, start, json }: InitBlock): InitKey[] {
  const keys: InitKey[] = [];
  let depth = via === 'x-magento-init' ? -2 : -1;
  const plain = (part: string): string => part.replaceAll('\\', '').trim();
  const text = json.replaceAll('&quot;', '"     ');
  for (const { 0: token, 1: key, 2: colon, 3: value, index } of text.matchAll(JSON_TOKEN)) {
    if (key === undefined) depth += '{['.includes(token) ? 1 : -1;
    else if (colon && depth >= 0)
      keys.push({ key: plain(key), value: value && plain(value), depth, offset: start + index });
  }
  return keys;
}
