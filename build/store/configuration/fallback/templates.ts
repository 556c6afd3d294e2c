import path from 'node:path';
import { inside } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';

/** The files of one kind that a module has in this view, in folders that put the winners first. */
export function viewFoldersOf(
  view: View,
  name: string,
  kind: 'templates' | 'layout' | 'ui_component',
): string[] {
  const module = view.store.module(name);
  if (!module?.enabled) return [];
  return [
    ...view.themeChain.toReversed().map(({ folder }) => inside(folder, `${name}/${kind}`)),
    ...[view.area, 'base'].map((area) => inside(module.folder, `view/${area}/${kind}`)),
  ];
}

/** The file that wins for each PHP template, by `Vendor_Module::path.phtml`. */
export const templatesOf: (view: View) => Map<string, string> = perView((view) => {
  const templates = new Map<string, string>();
  for (const { name } of view.store.modules) {
    for (const folder of viewFoldersOf(view, name, 'templates')) {
      for (const file of view.store.list(folder)) {
        const key = `${name}::${file.slice(folder.length + 1).replaceAll(path.sep, '/')}`;
        if (file.endsWith('.phtml') && !templates.has(key)) templates.set(key, file);
      }
    }
  }
  return templates;
});

/** What Magento's Knockout loader fetches for a name such as `Magento_Checkout/minicart/content`. */
export function resolveKnockout(view: View, name: string): Resolved {
  return view.resolve(knockoutIdOf(name));
}

/** The id that it asks RequireJS for. */
export function knockoutIdOf(name: string): string {
  const withExtension = name.includes('.') ? name : `${name}.html`;
  return `text!${withExtension.replace(/^text!/, '').replace(/^[^/]+/, '$&/template')}`;
}
