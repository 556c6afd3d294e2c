import { perView, type View } from '../../model.ts';
import { decodeEntities, parentsOf, tokensOf, type HtmlToken } from './html.ts';
import { readPhpTemplate } from './php-template.ts';

/** A binding, or one of Magento's shorthands for it, that renders a Knockout template. */
export interface Render {
  /** The words of its expression. `getTemplate()` and an empty `render` count as `template`. */
  names: string[];
  /** The members that an `if` on it or round it tests in its context, as `sticky` in `if="$data.sticky"`. */
  guards: string[];
  /** The name in the nearest `scope` round it. */
  scope: string | undefined;
  /** The bindings between that scope and it that change the context, such as `foreach: elems`. */
  lists: string[];
}

const RENDER =
  /^<render\b(?:[^>]*?\sargs="([^"]*)")?|\s(?:render|template)="([^"]*)"|\srender(?=[\s/>])|\b(?:template|render)\s*:\s*((?:\{[^}]*|[^,"])*)/;
const SCOPE = /\bscope\s*:\s*['"]([^'"]+)['"]/;
const CHANGES_CONTEXT = /\b(?:foreach|fastForEach|each|with|scope)(?:\s*[:=]|\s+args=)/;
const GUARD = /(?:\sif="|^<if\s+args="|\bif\s*:)\s*(?:\$data\.)?(\w+)\s*(?:[",]|-->)/;

export const rendersIn: (view: View, file: string) => Render[] = perView((view, file) => {
  const tokens = tokensOf(readPhpTemplate(view, file).markup);
  const parents = parentsOf(tokens, () => false);
  const comments: HtmlToken[] = [];
  const renders: Render[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.kind === '/ko') comments.pop();
    const found = (token.kind === 'ko' || token.kind === 'start') && RENDER.exec(token.text);
    if (found) {
      const round = [token, ...comments];
      for (let next = parents[index]; next; next = parents[tokens.indexOf(next)]) round.push(next);
      const texts = round.sort((a, b) => b.offset - a.offset).map(({ text }) => decodeEntities(text));
      const scopeAt = texts.findIndex((text) => SCOPE.test(text));
      const contextEnd = texts.findIndex((text) => CHANGES_CONTEXT.test(text));
      const inContext = contextEnd < 0 ? texts : texts.slice(0, contextEnd || 1);
      const words = (found[1] ?? found[2] ?? found[3] ?? '').match(/\w+/g) ?? ['template'];
      renders.push({
        names: words.map((word) => (word === 'getTemplate' ? 'template' : word)),
        guards: inContext.flatMap((text) => GUARD.exec(text)?.[1] ?? []),
        scope: SCOPE.exec(texts[scopeAt] ?? '')?.[1],
        lists: texts.slice(0, scopeAt < 0 ? undefined : scopeAt).filter((text) => CHANGES_CONTEXT.test(text)),
      });
    }
    if (token.kind === 'ko') comments.push(token);
  }
  return renders;
});
