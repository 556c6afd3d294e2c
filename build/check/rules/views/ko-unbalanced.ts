import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import {
  faultOnEveryBranch,
  parentsOf,
  readPhpTemplate,
  tokensOf,
  type HtmlToken,
} from '../../../store/one-file/markup/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

const KO_COMMENT = /<!--\s*\/?ko\b/;

export default {
  code: 'ko-unbalanced',
  summary: "A template's ko comments do not pair up.",
  *checkMarkup(view, file) {
    const template = readPhpTemplate(view, file);
    const { markup, php } = template;
    if (!KO_COMMENT.test(markup) || php.some(({ text }) => KO_COMMENT.test(text))) return;
    const isPhp = file.endsWith('.phtml');
    if (!isPhp && markup.includes('<%')) return;
    const whole = { start: 0, end: markup.length };
    const fault = faultOnEveryBranch(template, whole, (html) => unpairedIn(html, isPhp), affectsPairs);
    if (!fault) return;

    const { comment, parent } = fault;
    const place = parent ? `its "${parent.name}" element` : 'the template';
    const isOpening = comment.kind === 'ko';
    const binding = /ko\s+([\w-]+)/.exec(comment.text)?.[1] ?? '';
    const name = isOpening ? `ko ${binding}`.trim() : '/ko';
    const isIgnored = !isOpening && !refusesStrayEnds(view);
    const fact = isOpening
      ? `The comment "${name}" has no "/ko" in ${place}.`
      : `The comment "/ko" has no opening comment in ${place}.`;
    const effect = isIgnored
      ? 'Knockout throws on this from 3.5.'
      : 'Knockout throws, and binds nothing after it.';
    yield weigh(
      view,
      {
        // At the top level of a .phtml file, the other half may be in the next block's template.
        severity: isIgnored ? 'info' : isPhp && !parent ? 'warning' : 'error',
        file,
        span: { start: comment.offset, end: comment.offset + comment.text.length },
        subject: parent ? [name, parent.name] : [name],
        message: `${fact} ${effect}`,
        fix: 'Put both comments directly in the same element, and close every tag between them.',
      },
      'fails',
    );
  },
} satisfies Rule;

function unpairedIn(
  html: string,
  isPhp: boolean,
): { comment: HtmlToken; parent: HtmlToken | undefined } | undefined {
  const tokens = tokensOf(html);
  // In a Knockout template, what a self-closed tag swallows is for `tag-self-closed`.
  const parents = parentsOf(tokens, () => isPhp);
  const parentOf = new Map(tokens.map((token, index) => [token, parents[index]]));
  const comments = tokens.filter(({ kind }) => kind.endsWith('ko'));
  const unpairedBy = (all: HtmlToken[], holderOf: (comment: HtmlToken) => unknown): HtmlToken[] =>
    [...Map.groupBy(all, holderOf).values()].flatMap(withoutPairs).sort((a, b) => a.offset - b.offset);
  const left = unpairedBy(comments, (each) => parentOf.get(each));
  // Knockout moves a comment that has no partner out of a list's item, whose end tag is optional.
  const [comment] = unpairedBy(left, (each) => {
    const above = parentOf.get(parentOf.get(each)!);
    return above?.name === 'ul' || above?.name === 'ol' ? above : parentOf.get(each);
  });
  return comment && { comment, parent: parentOf.get(comment) };
}

function withoutPairs(comments: HtmlToken[]): HtmlToken[] {
  const left: HtmlToken[] = [];
  for (const comment of comments) {
    if (comment.kind === '/ko' && left.at(-1)?.kind === 'ko') left.pop();
    else left.push(comment);
  }
  return left;
}

/** An arm that is complete in itself makes no difference to the comments round it. */
function affectsPairs(arm: string): boolean {
  const tokens = tokensOf(`${arm}<br>`);
  const parents = parentsOf(tokens, () => true);
  const closesOther = tokens.some(({ kind, name }, at) => kind === 'end' && parents[at]?.name !== name);
  return closesOther || Boolean(parents.at(-1) ?? unpairedIn(arm, true));
}

function refusesStrayEnds(view: View): boolean {
  const { file } = view.resolve('ko');
  return !file || textOf(view, file).includes('Found end comment without');
}
