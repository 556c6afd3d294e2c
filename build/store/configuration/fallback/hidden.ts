import { relative } from '../../../shared/paths.ts';
import type { View } from '../../model.ts';
import { templateFilesOf } from './templates.ts';

/** The file that a theme's script or template takes the place of. */
export function hiddenBy(view: View, file: string): string | undefined {
  const owner = view.store.ownerOf(file);
  if (owner?.kind !== 'theme') return undefined;
  const [, module, below] = /^(\w+)\/templates\/(.+)/.exec(relative(owner.folder, file)) ?? [];
  const files = module
    ? templateFilesOf(view, `${module}::${below}`)
    : view.findFiles(`${view.idOf(file)}${file.endsWith('.js') ? '.js' : ''}`);
  return files.includes(file) ? files[files.indexOf(file) + 1] : undefined;
}
