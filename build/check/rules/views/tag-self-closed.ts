import { partsOf } from '../../../js/text.ts';
import { keyOf, type Node, type Span } from '../../../js/walk.ts';
import { pagesOf } from '../../../store/across/graph/index.ts';
import { expandsSelfClosed, jQueryVersionOf } from '../../../store/across/versions/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import {
  HOLE,
  RAW_TEXT,
  readPhpTemplate,
  swallowersIn,
  unclosedTagsIn,
  type HtmlToken,
} from '../../../store/one-file/markup/index.ts';
import { isJQuery, isSelection, type Code } from '../../../store/one-file/scripts/index.ts';
import { closeTag, endTagFor, endTagInScript } from '../../edits/end-tag.ts';
import { inFile } from '../../edits/in-file.ts';
import type { Repair } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Place = Repair & { span: Span };

const TAKES_HTML = /^(?:html|append|prepend|before|after|replaceWith|wrap|wrapAll|wrapInner|parseHTML)$/;
/** A binding, or one of Magento's tags, that replaces the element's content or hides it. */
const OWNS_CONTENT =
  /^<(?:text|render|component|translate|textarea|script|style|iframe|select)[\s/]|[\s"',](?:text|html|i18n|translate|template|render|each|foreach|options|if|ifnot|visible)\s*[:=]|\srender[\s/]/;

export default {
  code: 'tag-self-closed',
  summary: "A template has a self-closed tag that the browser or the store's jQuery leaves open.",
  *checkMarkup(view, file) {
    const { markup } = readPhpTemplate(view, file);
    const place = (tag: HtmlToken): Place => ({
      span: nameOf(tag),
      ...closeTag(markup, tag, [endTagFor(textOf(view, file), tag.offset + tag.text.length, tag)]),
    });
    yield* (file.endsWith('.html') ? openTagsIn : openTagsOnPage)(view, file, markup, place);
  },
  *checkCode(view, code) {
    const { script, file } = code;
    if (!script.code.includes('/>')) return;
    for (const call of script.all('CallExpression')) {
      const given = call.arguments[0] && script.follow(call.arguments[0]);
      if (!given || !partsOf(given)) continue;
      const html = htmlOf(given);
      if (html.includes('/>') && takesHtml(code, call.callee))
        yield* openTagsIn(view, file, html, (tag) => ({
          span: code.spanOf(spanInScript(script.code, given, html, tag)),
          ...closeTag(html, tag, inFile(view, code, endTagInScript(script.code, given, html, tag))),
        }));
    }
  },
} satisfies Rule;

function* openTagsIn(
  view: View,
  file: string,
  html: string,
  place: (tag: HtmlToken) => Place,
): Generator<Report> {
  if (!html.includes('/>')) return;
  for (const [tag, swallowed] of swallowersIn(html)) {
    if (expandsSelfClosed(view)) return;
    const isLost = isLostIn(tag, swallowed);
    const message = `jQuery ${jQueryVersionOf(view)} leaves the self-closed "${tag.name}" open. ${describeSwallowed(swallowed, isLost)}`;
    yield report(view, tag, { severity: isLost ? 'error' : 'warning', file, ...place(tag), message });
  }
}

/** The browser parses what a `.phtml` file prints, so jQuery's version does not matter. */
function* openTagsOnPage(
  view: View,
  file: string,
  markup: string,
  place: (tag: HtmlToken) => Place,
): Generator<Report> {
  const unclosed = unclosedTagsIn(markup);
  if (!unclosed.length) return;
  const swallowedBy = new Map(Array.from(swallowersIn(markup), ([tag, next]) => [tag.offset, next]));
  for (const tag of unclosed) {
    const [swallowed, isRaw] = [swallowedBy.get(tag.offset), RAW_TEXT.has(tag.name)];
    if (!isRaw && !swallowed) continue;
    // A template that no layout has may be the answer to a request, and go through jQuery.
    const isOnPage = pagesOf(view, file).length > 0;
    if (!isOnPage && expandsSelfClosed(view)) return;
    const isLost = isRaw || isLostIn(tag, swallowed!);
    const effect = isRaw
      ? `It swallows the page up to the next "</${tag.name}>".`
      : describeSwallowed(swallowed!, isLost);
    const message = `The browser leaves the self-closed "${tag.name}" open. ${effect}`;
    yield report(view, tag, {
      severity: isLost && isOnPage ? 'error' : 'warning',
      file,
      ...place(tag),
      message,
    });
  }
}

function report(
  view: View,
  { name }: HtmlToken,
  rest: Place & Pick<Report, 'severity' | 'file' | 'message'>,
): Report {
  return weigh(
    view,
    { ...rest, subject: [name], fix: `Give it an end tag: <${name} ...></${name}>.` },
    'fails',
  );
}

function isLostIn(tag: HtmlToken, { kind }: HtmlToken): boolean {
  return kind === '/ko' || (kind !== 'end' && OWNS_CONTENT.test(tag.text));
}

function describeSwallowed({ kind, name }: HtmlToken, isLost: boolean): string {
  if (kind === 'end') return `The browser repeats it after the "${name}" element.`;
  const what = name ? `"${name}" element` : kind === 'text' ? 'text' : 'ko comment';
  return `It swallows the ${what} after it, which ${isLost ? 'is then not shown as written' : 'can break the layout'}.`;
}

function nameOf({ offset, name }: Pick<HtmlToken, 'offset' | 'name'>): Span {
  return { start: offset + 1, end: offset + 1 + name.length };
}

/** Quotes and escapes shift the offsets, so it counts the tags of that name. Failing that, it is the whole string. */
function spanInScript(code: string, given: Node, html: string, { name, offset }: HtmlToken): Span {
  const opening = new RegExp(`<${RegExp.escape(name)}`, 'gi');
  const rank = html.slice(0, offset).match(opening)?.length ?? 0;
  const found = [...code.slice(given.start, given.end).matchAll(opening)][rank];
  return found ? nameOf({ offset: given.start + found.index, name }) : given;
}

/** With a hole for each part that is not written out. */
function htmlOf(node: Node): string {
  return (
    partsOf(node)
      ?.map((part) => (typeof part === 'string' ? part : htmlOf(part)))
      .join('') ?? HOLE
  );
}

function takesHtml(code: Code, callee: Node): boolean {
  if (callee.type !== 'MemberExpression' || !TAKES_HTML.test(keyOf(callee) ?? ''))
    return isJQuery(code, callee);
  return isSelection(code, callee.object) || isJQuery(code, callee.object);
}
