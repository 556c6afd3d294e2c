import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { layoutFilesOf, readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { isModuleStart, idsIn } from '../../one-file/ids/index.ts';
import { chainToCheckout } from './checkout-config.ts';
import { closureOf, loadsOf } from './links.ts';

/** The layout handles of pages that have no `window.checkoutConfig`. A handle not named here proves nothing. */
const OFF_CHECKOUT =
  /^(?:default|checkout_onepage_success|(?:catalog|catalogsearch|cms|contact|customer_account|customer_address|sales_order|wishlist)_\w+)$/;

export function isOffCheckout(handle: string | undefined): boolean {
  return OFF_CHECKOUT.test(handle ?? '');
}

/** Why a module is known to load away from the checkout, in words, if it is. */
export function useOffCheckout(view: View, target: string): string | undefined {
  const user = entriesOf(view).find(
    ({ module }) => loadsOf(view, module.id).has(target) && !chainToCheckout(view, module.id),
  );
  if (user) return `it loads on ${user.handle === 'default' ? 'every page' : `${user.handle} pages`}`;
  return isApartFromCheckout(view, target) ? 'nothing in the checkout uses it' : undefined;
}

/** What pages away from the checkout start. */
const entriesOf = perView((view) => {
  const entries = new Map<string, { module: Resolved; handle: string }>();
  function add(id: string, handle: string): void {
    const module = view.resolve(id);
    if (module.file && !module.plugin && !entries.has(module.id)) entries.set(module.id, { module, handle });
  }

  for (const id of view.config.deps ?? []) add(id, 'default');
  for (const layout of layoutFilesOf(view)) {
    for (const start of readLayout(view, layout).starts) {
      const handle = start.pages.find(isOffCheckout);
      if (!handle) continue;
      const template = start.kind === 'block' && templatesOf(view).get(start.id);
      for (const { id, kind } of template ? idsIn(view, template) : [start])
        if (isModuleStart(kind)) add(id, handle);
    }
  }
  return [...entries.values()];
});

/** The scripts, templates and layouts that have anything to do with the checkout. */
const checkoutFilesOf = perView((view) => {
  const files = [
    ...scriptsOf(view).values(),
    ...templatesOf(view).values(),
    ...layoutFilesOf(view).map(({ file }) => file),
  ];
  const mixins = new Set([...view.targets.values()].flat().map(({ id }) => view.resolve(id).file));
  return files.filter(
    (file) =>
      !mixins.has(file) &&
      (/checkout/i.test(view.store.relative(file)) || /checkout/i.test(textOf(view, file))),
  );
});

/** Wherever a script is used, that is not the checkout if its whole module has no part there. */
function isApartFromCheckout(view: View, target: string): boolean {
  const { store } = view;
  const { file } = view.resolve(target);
  const owner = file === undefined ? undefined : store.ownerOf(file);
  if (owner?.kind !== 'module') return false;
  if (
    checkoutFilesOf(view).some(
      (each) => store.ownerOf(each) === owner || textOf(view, each).includes(owner.name),
    )
  )
    return false;
  const scripts = checkoutFilesOf(view).flatMap((each) => (each.endsWith('.js') && view.idOf(each)) || []);
  return !closureOf(
    view,
    scripts.map((id) => view.resolve(id)),
  ).has(target);
}
