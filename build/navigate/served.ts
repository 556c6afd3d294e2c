import { relative } from '../shared/paths.ts';
import { templatesOf } from '../store/configuration/fallback/index.ts';
import type { View } from '../store/model.ts';

/** The file that pages get for this one's path: a theme's copy, or else the file itself. */
export function servedFor(view: View, file: string): string {
  const id = view.idOf(file);
  if (id !== undefined) {
    const files = view.findFiles(file.endsWith('.js') ? `${id}.js` : id);
    return files.includes(file) ? files[0]! : file;
  }
  const owner = view.store.ownerOf(file);
  if (!owner) return file;
  const [, folder, name] = /^(?:view\/)?(\w+)\/templates\/(.+)/.exec(relative(owner.folder, file)) ?? [];
  const isRead =
    owner.kind === 'module' ? [view.area, 'base'].includes(folder!) : view.themeChain.includes(owner);
  const module = owner.kind === 'module' ? owner.name : folder;
  return (isRead && templatesOf(view).get(`${module}::${name}`)) || file;
}

/** The file that pages get in the place of this one, from a theme or by `map` or `paths`. */
export function replacementOf(view: View, file: string): string | undefined {
  const served = servedFor(view, file);
  const id = view.idOf(file);
  const mapped = id === undefined ? undefined : view.resolve(file.endsWith('.js') ? id : `text!${id}`).file;
  // A file of another theme or area is not replaced here, as it has no part in this view.
  const isInView = mapped && view.findFile(file.endsWith('.js') ? `${id}.js` : id!) === served;
  const other = isInView ? mapped : served;
  return other === file ? undefined : other;
}
