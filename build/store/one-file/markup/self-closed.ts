import { remember } from '../../../shared/collections.ts';
import { FORMATTING, isHtmlElement, parentsOf, tokensOf, WALLS, type HtmlToken } from './html.ts';

const MOST_STEPS = 100_000;

/**
 * Each self-closed tag that takes in what was written outside it, with the first thing that it takes. That is its
 * parent's end tag if the browser opens a copy of it there, as it does with `<a>` and `<i>`.
 */
export function* swallowersIn(html: string): Generator<[tag: HtmlToken, swallowed: HtmlToken]> {
  const tokens = html.includes('/>') ? tokensOf(html) : [];
  // Each takes a pass over the whole text.
  const tags = tokens.filter(({ isSelfClosed }) => isSelfClosed).slice(0, MOST_STEPS / tokens.length);
  const meant = tags.length ? parentsOf(tokens, () => false) : [];
  for (const tag of tags) {
    const real = parentsOf(tokens, (each) => each === tag);
    const moved = tokens.find(({ kind }, at) => kind !== 'end' && real[at]?.offset !== meant[at]?.offset);
    const next = tokens[real.indexOf(tag)];
    if (moved) yield [tag, moved];
    else if (next && isReopened(html, tag, next)) yield [tag, next];
  }
}

/** The self-closed tags of HTML's own elements that no end tag is written for. Others may be SVG or XML. */
export function unclosedTagsIn(html: string): HtmlToken[] {
  const tokens = html.includes('/>') ? tokensOf(html) : [];
  const open = new Map<string, { usual: number; selfClosed: HtmlToken[] }>();
  for (const token of tokens) {
    const { kind, name, isSelfClosed } = token;
    const alike = remember(open, name, () => ({ usual: 0, selfClosed: [] }));
    const isInXml = open.get('svg')?.usual || open.get('math')?.usual;
    if (kind === 'start' && !isSelfClosed) alike.usual++;
    else if (kind === 'start' && isHtmlElement(name) && !isInXml) alike.selfClosed.push(token);
    // An end tag is meant for a usual start tag, if one is open.
    else if (kind === 'end' && alike.usual) alike.usual--;
    else if (kind === 'end') alike.selfClosed.pop();
  }
  return [...open.values()].flatMap(({ selfClosed }) => selfClosed);
}

function isReopened(html: string, tag: HtmlToken, { name, offset, text }: HtmlToken): boolean {
  const isTextNext = /[^<]/.test(html.charAt(offset + text.length));
  return FORMATTING.has(tag.name) && name !== tag.name && !WALLS.has(name) && isTextNext;
}
