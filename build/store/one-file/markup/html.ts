import type { Span } from '../../../js/walk.ts';

/** A tag, a `ko` comment, or text that is not blank. */
export interface HtmlToken {
  kind: 'start' | 'end' | 'ko' | '/ko' | 'text';
  /** A tag's, in lower case. */
  name: string;
  text: string;
  offset: number;
  /** Written as `<span/>`, which HTML takes for a start tag. Never true of a void element such as `<br/>`. */
  isSelfClosed: boolean;
}

const names = (list: string): Set<string> => new Set(list.split(' '));
const VOID = names('area base br col embed hr img input link meta param source track wbr');
export const RAW_TEXT: Set<string> = names('script style textarea title iframe noscript');
const BLOCKS =
  'address article aside blockquote center dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main menu nav ol p pre section summary table ul';
const CLOSES_P = names(BLOCKS);
export const WALLS: Set<string> = names('table td th caption object template');
/** An end tag of any other element cannot close these, unless it is one of `FORMATTING`. */
const SPECIAL = names(`${BLOCKS} button select tbody thead tfoot tr td th caption object template`);
export const FORMATTING: Set<string> = names('a b big code em font i s small strong u');
const TABLE_PARTS = names('table tbody thead tfoot tr td th caption');
const OTHERS = names('audio canvas label option span sub sup video');
/** Browsers stop nesting at this depth too. */
const DEEPEST = 512;

const TOKEN =
  /<!--([^]*?)(?:-->|$)|<%[^]*?(?:%>|$)|<(\/?)([a-z][^\s/>]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>?|[^<\s][^<]*|</gi;

const KO = /^\s*(?:ko(?:\s|$)|\/ko\s*$)/;

/** It knows the usual ones that take an end tag. */
export function isHtmlElement(name: string): boolean {
  return [RAW_TEXT, SPECIAL, FORMATTING, OTHERS].some((group) => group.has(name));
}

export function tokensOf(html: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(html); found; found = TOKEN.exec(html)) {
    const { 0: text, 1: comment, 2: slash, 3: tag = '', index: offset } = found;
    const name = tag.toLowerCase();
    const ko = (comment ? KO.exec(comment)?.[0].trim() : undefined) as 'ko' | '/ko' | undefined;
    if ((comment !== undefined && !ko) || (text[1] === '%' && /^<%(?![=-])/.test(text))) continue;
    const kind = ko ?? (name ? (slash ? 'end' : 'start') : 'text');
    const isSelfClosed = kind === 'start' && text.endsWith('/>') && !VOID.has(name);
    tokens.push({ kind, name, text, offset, isSelfClosed });
    if (kind !== 'start' || isSelfClosed || !RAW_TEXT.has(name)) continue;
    const closing = new RegExp(`</${name}|$`, 'gi');
    closing.lastIndex = TOKEN.lastIndex;
    TOKEN.lastIndex = closing.exec(html)!.index;
  }
  return tokens;
}

/**
 * The start tag of the element that a browser puts each token in. It knows the usual implied tags, but not how
 * a browser mends `<b><p></b>` or moves stray content out of a table.
 *
 * @param staysOpen Whether a self-closed tag is left as the browser reads it, and not expanded to a pair first.
 */
export function parentsOf(
  tokens: HtmlToken[],
  staysOpen: (tag: HtmlToken) => boolean,
): (HtmlToken | undefined)[] {
  const open: HtmlToken[] = [];
  const find = (wanted: string[], stops: (name: string) => boolean): number => {
    const index = open.findLastIndex(({ name }) => wanted.includes(name) || stops(name));
    return wanted.includes(open[index]?.name ?? '') ? index : open.length;
  };
  const close = (wanted: string[], stops: (name: string) => boolean): void =>
    void open.splice(find(wanted, stops));
  const isWall = (name: string): boolean => WALLS.has(name);
  const isTable = (name: string): boolean => name === 'table';

  function closeBefore(tag: HtmlToken): void {
    const { name } = tag;
    const endsItem = (each: string): boolean => SPECIAL.has(each) && !['div', 'p', 'address'].includes(each);
    if (name === 'li') close(['li'], endsItem);
    if (name === 'dd' || name === 'dt') close(['dd', 'dt'], endsItem);
    if (name === 'option' || name === 'optgroup') close(['option'], () => true);
    if (name === 'a' || name === 'button') close([name], isWall);
    if (CLOSES_P.has(name)) close(['p'], (each) => isWall(each) || each === 'button');
    if (!TABLE_PARTS.has(name) || isTable(name)) return;
    const isCell = name === 'td' || name === 'th';
    const holders = [
      'table',
      ...(isCell || name === 'tr' ? ['tbody', 'thead', 'tfoot'] : []),
      isCell ? 'tr' : 'table',
    ];
    open.splice(find(holders, isTable) + 1);
    if (name === 'tr' && open.at(-1)?.name === 'table') open.push({ ...tag, name: 'tbody' });
  }

  return tokens.map((token) => {
    const { kind, name, isSelfClosed } = token;
    if (RAW_TEXT.has(open.at(-1)?.name ?? '') && name !== open.at(-1)!.name) return open.at(-1);
    if (kind === 'start') closeBefore(token);
    const parent = open.at(-1);
    if (kind === 'end') {
      const closesBlocks = SPECIAL.has(name) || FORMATTING.has(name);
      close([name], TABLE_PARTS.has(name) ? isTable : closesBlocks ? isWall : (each) => SPECIAL.has(each));
    } else if (kind === 'start' && !VOID.has(name) && open.length < DEEPEST) {
      const isXml = (): boolean =>
        [...open, token].some((each) => each.name === 'svg' || each.name === 'math');
      if (!isSelfClosed || (staysOpen(token) && !isXml())) open.push(token);
    }
    return parent;
  });
}

export interface Attribute {
  /** Where its name is. */
  key: Span;
  /** As it is written, without quotes. */
  value: string;
  /** The offset of `value`. */
  start: number;
}

const ATTRIBUTE = /([^\s/>=]+)(?:(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

/** A start tag's, by the name in lower case. Of two with one name, a browser keeps the first. */
export function attributesOf({ text, name, offset }: HtmlToken): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const found of text.slice(name.length + 1).matchAll(ATTRIBUTE)) {
    const [, written = '', equals = '', double, single, bare] = found;
    const at = offset + name.length + 1 + found.index;
    const key = { start: at, end: at + written.length };
    const start = key.end + equals.length + ((double ?? single) === undefined ? 0 : 1);
    attributes.getOrInsert(written.toLowerCase(), { key, value: double ?? single ?? bare ?? '', start });
  }
  return attributes;
}

export const ENTITY: RegExp = /&(?:(quot|apos|lt|gt|amp)|#(\d{1,3})|#x([\da-f]{1,4}));/gi;
const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

/** An attribute's value, as code gets it. With `keepsLength`, spaces make up for each entity, so that offsets hold. */
export function decodeEntities(text: string, keepsLength = false): string {
  return text.replace(ENTITY, (entity, name, decimal, hex) => {
    const character = ENTITIES[name] ?? String.fromCharCode(hex ? parseInt(hex, 16) : Number(decimal));
    return keepsLength ? character.padStart(entity.length) : character;
  });
}
