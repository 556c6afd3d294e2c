import { layoutFilesOf, pageOf, readLayout, standingOf } from '../../configuration/layout/index.ts';
import { templatesOf } from '../../configuration/fallback/index.ts';
import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, isModuleStart, type IdUse } from '../../one-file/ids/index.ts';
import {
  configGlobalsOf,
  EVERY_PAGE,
  globalsOf,
  isOffCheckout,
  isReached,
  loadsOf,
  pagesOf,
  pagesStarting,
  waitingFor,
} from '../graph/index.ts';
import { depsOf } from './loaded.ts';
import { plainLoadsFor } from './plain-loads.ts';

/** A page that has no `window.checkoutConfig`, and runs some code. */
export interface PageWithout {
  handle: string;
  /** False if PHP may leave the code out there, or may print the settings. */
  isCertain: boolean;
}

/** Where a page asks for a script itself. */
interface Start {
  pages: string[];
  /** Whether the page also makes its component or widget, or calls its function. */
  isCalled: boolean;
  template?: string | undefined;
}

/** A page without the checkout's settings that loads a script or template, or with `mustCall`, starts its export. */
export function pageWithoutConfig(view: View, file: string, mustCall = false): PageWithout | undefined {
  if (!pagesOf(view, file).some(isOffCheckout)) return undefined;
  const starts = file.endsWith('.js')
    ? [file, ...(mustCall ? [] : stockHostsOf(view, file))].flatMap((each) => startsOf(view, each))
    : [{ pages: pagesOf(view, file), isCalled: true, template: file }];
  const found = starts.flatMap(({ pages, isCalled, template }) =>
    (isCalled || !mustCall ? pages : [])
      .filter((handle) => isOffCheckout(handle) && !printersOn(view, handle).length)
      .map((handle) => ({ handle, isCertain: !template || isAlwaysPrinted(view, template) })),
  );
  const page = found.find(({ isCertain }) => isCertain) ?? found[0];
  if (!page) return undefined;

  // PHP can put a template on any page, as it does with the buttons of an express checkout.
  const unplaced = globalsOf(view, 'checkoutConfig').filter(
    (maker) => !isStock(view.store, maker) && !pagesOf(view, maker).length && isReached(view, maker),
  );
  if (unplaced.some((maker) => view.store.ownerOf(maker) === view.store.ownerOf(file))) return undefined;
  return { handle: page.handle, isCertain: page.isCertain && !unplaced.length };
}

/** The files that set `window.checkoutConfig` on a page. An express checkout may do so on pages of its own choice. */
export function printersOn(view: View, handle: string): string[] {
  const printers = globalsOf(view, 'checkoutConfig').filter((maker) =>
    pagesOf(view, maker).some((page) => page === handle || page === EVERY_PAGE),
  );
  return configGlobalsOf(view).has('checkoutConfig') ? [...printers, 'requirejs-config.js'] : printers;
}

/** The pages that have a script or template in their head, and set `window.checkoutConfig` only in their body. */
export function pagesAheadOfConfig(view: View, file: string): string[] {
  const isInBody = (printer: string): boolean =>
    printer.endsWith('.phtml') && !headPagesOf(view, printer).length;
  const isInDeps = depsOf(view).some((each) => each.file === file);
  return (isInDeps ? [EVERY_PAGE] : headPagesOf(view, file)).filter((handle) => {
    const printers = printersOn(view, handle);
    return printers.length > 0 && printers.every(isInBody);
  });
}

/** Whether a page or a script is sure to ask for an id, once it runs. */
export function isSureStart({ kind, isEarly, isConditional }: IdUse): boolean {
  return isModuleStart(kind) && !isConditional && (kind !== 'require' || Boolean(isEarly));
}

const layoutStartsOf = perView((view) =>
  layoutFilesOf(view).flatMap((each) => readLayout(view, each).starts),
);

const headPagesOf = perView((view, file) =>
  layoutStartsOf(view).flatMap(({ kind, id, element, pages, occurrences }) => {
    if (kind === 'head') {
      const isDelayed = 'defer' in element!.attributes || 'async' in element!.attributes;
      return view.findFile(id) === file && !isDelayed ? pages : [];
    }
    if (kind !== 'block' || templatesOf(view).get(id) !== file) return [];
    return occurrences.flatMap(({ block, pages: own }) => {
      const chain = block ? standingOf(view, pageOf(view, own[0]!), block.name).chain : [];
      return chain.some(({ name }) => name === 'head.additional') ? own : [];
    });
  }),
);

function startsOf(view: View, file: string): Start[] {
  if (!pagesStarting(view, file).some(isOffCheckout)) return [];
  const isForFile = (use: IdUse): boolean => isSureStart(use) && view.resolve(use.id).file === file;
  const inTemplate = (template: string, isCalled: boolean): Start => ({
    pages: pagesOf(view, template),
    isCalled,
    template,
  });
  return [
    ...depsOf(view).flatMap((each) => (each.file === file ? { pages: [EVERY_PAGE], isCalled: false } : [])),
    ...layoutStartsOf(view).flatMap((start) => {
      const isCalled = isForFile(start);
      const isInHead = start.kind === 'head' && view.findFile(start.id) === file;
      return isCalled || isInHead ? { pages: start.pages, isCalled } : [];
    }),
    ...[...templatesOf(view).values()].flatMap((template) =>
      idsIn(view, template)
        .filter(isForFile)
        .map(({ kind }) => inTemplate(template, kind !== 'require')),
    ),
    ...plainLoadsFor(view, file).flatMap((load) =>
      load.file.endsWith('.phtml') ? inTemplate(load.file, false) : [],
    ),
  ];
}

/** Magento's own scripts that wait for this one, as they do for a theme's copy, with no other custom file between. */
function stockHostsOf(view: View, file: string): string[] {
  const isOwn = (each: string | undefined): boolean => Boolean(each && isStock(view.store, each));
  return waitingFor(view, file).flatMap((id) => {
    const host = view.resolve(id).file;
    const chains = isOwn(host) ? [...loadsOf(view, id).values()] : [];
    const chain = chains.find((links) => links.at(-1)?.to.file === file);
    return chain?.slice(0, -1).every(({ to }) => isOwn(to.file)) ? host! : [];
  });
}

/** A block that is on the checkout too may ask in PHP which page it is on. */
function isAlwaysPrinted(view: View, template: string): boolean {
  const pages = pagesOf(view, template);
  if (pages.includes(EVERY_PAGE)) return isStock(view.store, template);
  return (
    pages.every((handle) => !printersOn(view, handle).length) || !/\bif\s*\(/.test(textOf(view, template))
  );
}
