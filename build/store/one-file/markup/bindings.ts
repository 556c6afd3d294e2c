import type { Span } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { perView, type View } from '../../model.ts';
import { parseValues, type Value } from './expressions.ts';
import { hasHole } from './holes.ts';
import { attributesOf, parentsOf, tokensOf, type Attribute, type HtmlToken } from './html.ts';
import type { Binding, BoundElement, BoundMarkup } from './model.ts';
import { pairOf, pairsOf, piecesOf, splitAtCommas, textOfPieces, type Pair, type Piece } from './pairs.ts';
import { readPhpTemplate, type PhpTemplate } from './php-template.ts';
import { getsBraces, SHORTHAND_ATTRIBUTES, SHORTHAND_TAGS, type Shorthand } from './shorthands.ts';

/** A binding before its value is parsed. */
interface Draft {
  binding: Binding;
  value: Value;
  /** PHP or another template language may change how its attribute or comment parses. */
  isFilledIn: boolean;
}

/** An element or a `ko` comment that is open, and the list for what is bound inside it. */
interface Open {
  token: HtmlToken;
  parent: HtmlToken | undefined;
  inside: BoundElement[];
}

const OTHER_LANGUAGE = /<%|\{\{/;

/** What is in a `script`, a `textarea` or a `template` element is left out, as Knockout does not bind it there. */
export const boundMarkupOf: (view: View, file: string) => BoundMarkup = perView((view, file) =>
  boundMarkupIn(file, readPhpTemplate(view, file)),
);

const known = new WeakMap<PhpTemplate, BoundMarkup>();

export function boundMarkupIn(file: string, template: PhpTemplate): BoundMarkup {
  return remember(known, template, () => parseBoundMarkup(template, file.endsWith('.html')));
}

/** Each element, before those inside it. */
export function everyBoundElement(elements: BoundElement[]): BoundElement[] {
  const all: BoundElement[] = [];
  const left = elements.toReversed();
  for (let next = left.pop(); next; next = left.pop()) {
    all.push(next);
    for (const child of next.children.toReversed()) left.push(child);
  }
  return all;
}

/** @param hasShorthands Magento expands them only in the templates that its Knockout engine loads. */
function parseBoundMarkup(template: PhpTemplate, hasShorthands: boolean): BoundMarkup {
  if (!hasShorthands && !/data-bind|<!--\s*ko\b/i.test(template.markup))
    return { script: undefined, elements: [] };
  const drafts: Draft[] = [];
  const elements = nest(tokensOf(template.markup), !hasShorthands, (token) => {
    const layers = layersOf(template, token, hasShorthands).filter(({ length }) => length);
    for (const draft of layers.flat()) drafts.push(draft);
    return layers.map((layer) => layer.map(({ binding }) => binding));
  });

  const readable = drafts.filter(({ value, isFilledIn }) => value.length && !isFilledIn);
  const { script, expressions, errors } = parseValues(readable.map(({ value }) => value));
  for (const { binding, value } of readable) {
    if (errors.has(value)) binding.error = errors.get(value)!;
    if (!hasHole(textOfPieces(value))) binding.expression = expressions.get(value);
  }
  return { script, elements };
}

/** @param bindingsOf Gives those of each element that a token becomes, outermost first. */
function nest(
  tokens: HtmlToken[],
  staysOpen: boolean,
  bindingsOf: (token: HtmlToken) => Binding[][],
): BoundElement[] {
  const parents = parentsOf(tokens, () => staysOpen);
  const outermost: BoundElement[] = [];
  const unbound: BoundElement[] = [];
  const open: Open[] = [];
  const holds = (each: Open, parent: HtmlToken | undefined): boolean =>
    (each.token.kind === 'ko' ? each.parent : each.token) === parent;

  for (const [index, token] of tokens.entries()) {
    const parent = parents[index];
    if (token.kind === 'end' || token.kind === 'text') continue;
    if (parent?.name === 'tbody' && parent.offset === token.offset) {
      // The browser adds a `tbody` that is not written.
      open.length = open.findLastIndex((each) => (each.token.name || each.parent?.name) === 'table') + 1;
      open.push({ token: parent, parent: undefined, inside: open.at(-1)?.inside ?? outermost });
    }
    open.length = open.findLastIndex((each) => holds(each, parent)) + 1;
    if (token.kind === '/ko') {
      const opening = open.findLastIndex((each) => each.token.kind === 'ko');
      if (opening >= 0) open.splice(opening, 1);
      continue;
    }
    let inside = open.at(-1)?.inside ?? outermost;
    for (const bindings of inside === unbound ? [] : bindingsOf(token)) {
      const children: BoundElement[] = [];
      inside.push({ start: token.offset, end: token.offset + token.text.length, bindings, children });
      inside = children;
    }
    open.push({ token, parent, inside: token.name === 'template' ? unbound : inside });
  }
  return outermost;
}

function layersOf(template: PhpTemplate, token: HtmlToken, hasShorthands: boolean): Draft[][] {
  if (token.kind === 'ko') {
    const [, opening = '', text = ''] = /^(<!--\s*ko\s)([^]*)-->$/.exec(token.text) ?? [];
    const pieces = piecesOf(text, token.offset + opening.length, false);
    return [draftsOf(template, 'ko', pieces, pairsOf(pieces))];
  }
  const attributes = attributesOf(token);
  const pieces = piecesIn(attributes.get('data-bind'));
  const own = draftsOf(template, 'data-bind', pieces, pairsOf(pieces));
  if (!hasShorthands) return [own];

  const used = SHORTHAND_ATTRIBUTES.filter(({ htmlName }) => attributes.has(htmlName));
  const at = (place: Shorthand['place']): Draft[][] =>
    used
      .filter((each) => each.place === place)
      .map((each) => {
        const attribute = attributes.get(each.htmlName)!;
        return expand(template, each, attribute.key, attribute);
      });
  const tag = SHORTHAND_TAGS.get(token.name);
  const key = { start: token.offset + 1, end: token.offset + 1 + token.name.length };
  // The bindings on a tag that is replaced go with it.
  const middle = tag ? expand(template, tag, key, attributes.get('args')) : [...own, ...at('on').flat()];
  return [...at('round'), middle, ...at('inside')];
}

function piecesIn(attribute: Attribute | undefined): Piece[] {
  return attribute ? piecesOf(attribute.value, attribute.start, true) : [];
}

function expand(template: PhpTemplate, { via, name }: Shorthand, key: Span, attribute?: Attribute): Draft[] {
  const written = piecesIn(attribute);
  const text = textOfPieces(written);
  // In a string, JavaScript reads `\:` as a colon too.
  let pieces = written.filter((piece, index) => piece.text !== '\\' || written[index + 1]?.text !== ':');
  if (getsBraces(text)) {
    const [start, end] = [written[0]!.start, written.at(-1)!.end];
    pieces = [
      { text: '{', start: start - 1, end: start },
      ...pieces,
      { text: '}', start: end, end: end + 1 },
    ];
  }
  const [value = [], ...others] = splitAtCommas(pieces);
  const drafts = draftsOf(template, via, written, [{ name, key, value }, ...others.flatMap(pairOf)]);
  if (via === 'render' && !text) drafts[0]!.binding.implied = 'getTemplate()';
  else if (!attribute)
    drafts[0]!.binding.error = 'Magento takes this tag for a binding, and it has no "args"';
  return drafts;
}

function draftsOf({ php }: PhpTemplate, via: string, all: Piece[], pairs: Pair[]): Draft[] {
  if (!pairs.length) return [];
  const [from, to] = [all[0]?.start ?? 0, all.at(-1)?.end ?? 0];
  const isFilledIn =
    php.some(({ start, prints }) => !prints && start >= from && start < to) ||
    OTHER_LANGUAGE.test(textOfPieces(all)) ||
    all.some(({ text }) => !/^['"]/.test(text) && hasHole(text));
  return pairs.map(({ name, key, value }) => {
    const [start, end] = [value[0]?.start ?? key.end, value.at(-1)?.end ?? key.end];
    return { binding: { name, via, key, start, end, expression: undefined }, value, isFilledIn };
  });
}
