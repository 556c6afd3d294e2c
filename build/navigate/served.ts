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

/** The script that pages get in the place of this one, from a theme or by `map` or `paths`. */
export function replacementOf(view: View, file: string): string | undefined {
  const id = view.idOf(file);
  if (id === undefined || !view.findFiles(`${id}.js`).includes(file)) return undefined;
  const served = view.resolve(id).file ?? servedFor(view, file);
  return served === file ? undefined : served;
}
