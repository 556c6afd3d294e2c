import { templatesOf } from '../../configuration/fallback/index.ts';
import {
  classOf,
  layoutAt,
  pageOf,
  templateChoicesOf,
  templatesOn,
  type Block,
} from '../../configuration/layout/index.ts';
import { isStock, loaderWarningsOf, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import {
  attributesOf,
  boundMarkupOf,
  controlsContent,
  everyBoundElement,
  parentsOf,
  readPhpTemplate,
  readXmlTree,
  tokensOf,
  type HtmlToken,
} from '../../one-file/markup/index.ts';
import { EVERY_PAGE, hasText, pagesOf } from '../graph/index.ts';

/** It calls `ko.applyBindings()` on the body, without a view model, once the DOM is ready. */
const BOOTSTRAP = 'Magento_Ui/js/lib/knockout/bootstrap';
const PRINTS_BINDING = /data-bind|<!--\s*ko\b|\bscope\s*:/;

/** The pages that load a file, and on which Magento binds the body. */
export function boundPagesOf(view: View, file: string): string[] {
  const bootstrap = view.resolve(BOOTSTRAP).file;
  const started = bootstrap && !loaderWarningsOf(view).length ? pagesOf(view, bootstrap) : [];
  return pagesOf(view, file).filter((handle) => {
    const { removed, removedFromHead } = pageOf(view, handle);
    const hasLoader = !removed.has('require.js') && !removedFromHead.has('requirejs/require.js');
    return hasLoader && (started.includes(EVERY_PAGE) || started.includes(handle));
  });
}

/** Those of `boundPagesOf` whose layout prints a `.phtml` file with nothing round it that could bind it another way. */
export const unscopedPagesOf: (view: View, file: string) => string[] = perView((view, file) => {
  if (hasBindingInPhp(view, file)) return [];
  return boundPagesOf(view, file).filter((handle) => {
    const printed = templatesOn(view, handle);
    const isPlain = ([own, ...above]: Block[]): boolean =>
      isOfPage(view, own!, ...above) &&
      ![own!, ...above].some((block) => classPrintsBinding(view, block)) &&
      !above.some((block) => mayEnclose(view, block));
    return (
      printed.some((each) => each.file === file && isPlain(each.chain)) &&
      !printed.some((each) => !isStock(view.store, each.file) && leavesBindingOpen(view, each.file))
    );
  });
});

/** Whether the binding of the page leaves its mark on an element. Before 3.5, Knockout marks only those with bindings. */
export function isMarkedAsBound(view: View, file: string, { offset }: HtmlToken): boolean {
  const tokens = tokensOf(readPhpTemplate(view, file).markup);
  const parents = parentsOf(tokens, () => true);
  const parentAt = new Map(tokens.map((token, index) => [token.offset, parents[index]]));
  function above(start: number): HtmlToken[] {
    const tags: HtmlToken[] = [];
    for (let tag = parentAt.get(start); tag && !tags.includes(tag); tag = parentAt.get(tag.offset))
      tags.push(tag);
    return tags;
  }

  const round = above(offset);
  const bound = everyBoundElement(boundMarkupOf(view, file).elements);
  const isShielded = bound
    .filter(controlsContent)
    .some(({ start, bindings }) =>
      bindings[0]!.via === 'ko' ? start < offset : round.some((tag) => tag.offset === start),
    );
  if (isShielded || round.some(({ name }) => name === 'template')) return false;
  return (
    bound.some(({ start }) => start === offset || above(start).some((tag) => tag.offset === offset)) ||
    textOf(view, view.resolve('ko').file ?? file).includes('bindingInfo.alreadyBound')
  );
}

/** A file whose root is `<layout>` is for the answer to a request, unless it is a page layout. */
function isOfPage(view: View, ...chain: Block[]): boolean {
  return chain.every(({ declaration }) => {
    const { file } = declaration!;
    return !layoutAt(view, file)?.handle || readXmlTree(view, file).elements[0]?.name === 'page';
  });
}

function classPrintsBinding(view: View, block: Block): boolean {
  const { file } = classOf(view, block);
  return file !== undefined && hasText(view, file, PRINTS_BINDING);
}

function hasBindingInPhp(view: View, file: string): boolean {
  return readPhpTemplate(view, file).php.some(({ text }) => PRINTS_BINDING.test(text));
}

/** Whether a block's template may put its children in a scope, or where Knockout does not look. */
function mayEnclose(view: View, block: Block): boolean {
  return templateChoicesOf(view, block).some(({ id }) => {
    const file = templatesOf(view).get(id);
    if (!file) return true;
    const { markup, php, scripts } = readPhpTemplate(view, file);
    const children = php.filter(({ text }) => text.includes('getChild'));
    const isInScript = (offset: number): boolean =>
      scripts.some(({ start, code }) => start <= offset && offset < start + code.length);
    return (
      hasBindingInPhp(view, file) ||
      /<(?:template|textarea|noscript)\b/i.test(markup) ||
      children.some(({ start, prints }) => (prints ? isInScript(start) : scripts.length > 0)) ||
      everyBoundElement(boundMarkupOf(view, file).elements).some(controlsContent)
    );
  });
}

/** The templates after such a one are inside its binding. */
const leavesBindingOpen = perView((view, file) => {
  if (!hasText(view, file, PRINTS_BINDING)) return false;
  const tokens = tokensOf(`${readPhpTemplate(view, file).markup}<br>`);
  const count = (kind: string): number => tokens.filter((each) => each.kind === kind).length;
  const parents = parentsOf(tokens, () => true);
  for (let open = parents.at(-1); open; open = parents[tokens.indexOf(open)])
    if (/\bscope\b/.test(attributesOf(open).get('data-bind')?.value ?? '')) return true;
  return count('ko') > count('/ko');
});
