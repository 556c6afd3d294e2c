import { knockoutTemplatesOf, scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { layoutFilesOf, type LayoutFile } from '../../configuration/layout/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** The files of a view that are not Magento's own. */
export interface CustomFiles {
  /** Scripts and `.phtml` files. */
  code: string[];
  /** `.phtml` files and Knockout templates. */
  markup: string[];
  layouts: LayoutFile[];
}

/** Tests, and what a module keeps for themes that do not use RequireJS. */
const NOT_FOR_PAGES = /\/(?:web|templates)\/(?:.*\/)?(?:hyva|breeze|__tests__)\/|\.(?:test|spec)\.js$/;

export const customFilesOf: (view: View) => CustomFiles = perView((view) => {
  const isCustom = (file: string): boolean =>
    !isStock(view.store, file) && !NOT_FOR_PAGES.test(view.store.relative(file));
  const [scripts, templates, knockout] = [scriptsOf, templatesOf, knockoutTemplatesOf].map((filesOf) =>
    [...filesOf(view).values()].filter(isCustom),
  ) as [string[], string[], string[]];
  const layouts = layoutFilesOf(view).filter(({ file }) => isCustom(file));
  return { code: [...scripts, ...templates], markup: [...templates, ...knockout], layouts };
});

/** The code and markup of `customFilesOf` that are in the module or theme with this folder. */
export const customFilesIn: (view: View, folder: string) => Omit<CustomFiles, 'layouts'> = perView(
  (view, folder) => {
    const { code, markup } = customFilesOf(view);
    const isOwn = (file: string): boolean => view.store.ownerOf(file)?.folder === folder;
    return { code: code.filter(isOwn), markup: markup.filter(isOwn) };
  },
);
