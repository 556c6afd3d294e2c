import { moduleOf } from '../shared/ids.ts';
import { relative } from '../shared/paths.ts';
import { knockoutTemplatesOf, scriptsOf, templatesOf } from '../store/configuration/fallback/index.ts';
import { layoutFilesOf, pageBuildersOf } from '../store/configuration/layout/index.ts';
import { perView, type View } from '../store/model.ts';
import { linksIn } from './links.ts';
import type { Location } from './model.ts';

/** Each id that leads to a file, or that would if `map` or `paths` did not send it elsewhere. */
export function usesOf(view: View, wanted: string): Location[] {
  return [...pageFilesOf(view), ...buildersNear(view, wanted)].flatMap((file) =>
    linksIn(view, file)
      .filter((link) => link.file === wanted || link.replaced === wanted)
      .map(({ start, end }) => ({ file, start, end })),
  );
}

/** The configuration, layouts, scripts and templates that pages are made from. */
export const pageFilesOf: (view: View) => string[] = perView((view) => [
  ...new Set([
    ...[...view.configFiles, ...layoutFilesOf(view)].map(({ file }) => file),
    ...[scriptsOf, templatesOf, knockoutTemplatesOf].flatMap((served) => [...served(view).values()]),
  ]),
]);

/** To read all of a store's PHP would take too long, so this is only that of the file's own module. */
function buildersNear(view: View, file: string): string[] {
  const owner = view.store.ownerOf(file);
  const name = owner?.kind === 'theme' ? moduleOf(relative(owner.folder, file)) : owner?.name;
  return name && view.store.module(name)?.enabled ? pageBuildersOf(view, name) : [];
}
