import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { perText, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { isPlainModule } from '../../one-file/scripts/index.ts';
import { EVERY_PAGE, globalsOf, hasText, loadsOutsideScripts, pagesOf } from '../graph/index.ts';
import { plainLoadsFor } from './plain-loads.ts';
import { pluginFilesOf } from './plugins.ts';

/**
 * The scripts that make a global or a member of jQuery for `user`. None if a template or a script tag may make it
 * too: those run in the page's order, which no dependency can state.
 */
export function providersOf(view: View, name: string, user: string): string[] {
  const files = name.startsWith('$.') ? pluginFilesOf(view, name) : globalFilesOf(view, name);
  const plain = files.flatMap((file) =>
    file.endsWith('.js') ? plainLoadsFor(view, file).map((each) => each.file) : file,
  );
  // One page's own copy of jQuery, or its own use of a common name, says nothing about the others.
  const isCommon = /^(?:\$|jQuery$)/.test(name);
  const isBeside = (file: string): boolean =>
    view.store.ownerOf(file) === view.store.ownerOf(user) ||
    pagesOf(view, file).some((page) => page === EVERY_PAGE || pagesOf(view, user).includes(page));
  return plain.some((file) => !isCommon || isBeside(file))
    ? []
    : files.filter((file) => file.endsWith('.js'));
}

const globalFilesOf = perView((view, name): string[] => {
  const jquery = view.resolve('jquery').file;
  if (name === 'jQuery') return [...new Set([jquery ?? [], globalsOf(view, name)].flat())];
  // Magento has jQuery give `$` back. In the admin it is Prototype's.
  const files = globalsOf(view, name).filter((file) => file !== jquery);
  // This id leads to a minified bundle of Prototype and the admin's tools, whose sources show the globals.
  const bundle = view.resolve('prototype').file;
  const isSource = (file: string): boolean => !view.store.ownerOf(file) && !isPlain(view, file);
  return bundle && files.some(isSource) && mayMake(view, bundle, name) ? [bundle, ...files] : files;
});

/** Whether a library has text that could make this name in a way that is not followed. */
export function mayMake(view: View, file: string, name: string): boolean {
  return !isPlain(view, file) && hasText(view, file, makingOf(name));
}

const isPlain = perText(isPlainModule);

/** Whether it is sure that nothing which `user` could load makes this member of jQuery. */
export function isUnmade(view: View, name: string, user: string): boolean {
  const jquery = view.resolve('jquery').file;
  if (!name.startsWith('$.') || !jquery || pluginFilesOf(view, name).length) return false;
  // jQuery makes many of its methods from lists of words. A file without `.fn.extend` only stands in for it.
  const core = textOf(view, jquery);
  if (!core.includes('.fn.extend') || core.includes(wordOf(name))) return false;
  const owner = view.store.ownerOf(user)!;
  const lacksModule =
    owner.kind === 'module' &&
    owner.sequence.some((each) => !view.store.module(each) && !each.startsWith('Magento_'));
  if (lacksModule || view.store.missingModules.length || loadsOutsideScripts(view, owner.folder))
    return false;
  const making = makingOf(name);
  return ![...scriptsOf(view).values(), ...templatesOf(view).values()].some((file) =>
    hasText(view, file, making),
  );
}

function makingOf(name: string): RegExp {
  const word = RegExp.escape(wordOf(name));
  // The word comes first, since a pattern with a fixed start is much quicker to search for.
  return new RegExp(`${word}(?:(?<![\\w$]${word})(?:['"]|\\s?[:=])|(?<=function ${word})\\()`);
}

/** The `modal` of `$.fn.modal`. */
export function wordOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
