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
  if (!tokens.some(({ isSelfClosed }) => isSelfClosed)) return [];
  const open: HtmlToken[] = [];
  for (const token of tokens) {
    const { kind, name, isSelfClosed } = token;
    if (kind === 'start') {
      const isInXml = open.some((each) => /^(?:svg|math)$/.test(each.name));
      if (isHtmlElement(name) ? !(isSelfClosed && isInXml) : !isSelfClosed) open.push(token);
    } else if (kind === 'end') {
      // An end tag is meant for a usual start tag, if one is open.
      const usual = open.findLastIndex((each) => each.name === name && !each.isSelfClosed);
      const closed = usual < 0 ? open.findLastIndex((each) => each.name === name) : usual;
      if (closed >= 0) open.splice(closed, 1);
    }
  }
  return open.filter(({ isSelfClosed }) => isSelfClosed);
}

function isReopened(html: string, tag: HtmlToken, { name, offset, text }: HtmlToken): boolean {
  const isTextNext = /[^<]/.test(html.charAt(offset + text.length));
  return FORMATTING.has(tag.name) && name !== tag.name && !WALLS.has(name) && isTextNext;
}
