import path from 'node:path';
import { staticPathOf } from '../../config/layout.ts';
import type { Project } from '../../config/project.ts';
import { BuildError } from '../../shared/errors.ts';
import { moduleOf } from '../../shared/ids.ts';
import { relative } from '../../shared/paths.ts';
import { isRuntimeFile, RUNTIME_FOLDER } from '../runtime.ts';

export const SCRIPT_EXTENSION: RegExp = /\.(m?[jt]s|[jt]sx)$/;

/** The AMD id of a source: `src/mixins/cart.ts` is `Vendor_Module/js/mixins/cart`, or `js/mixins/cart` in a theme. */
export function idOf(project: Project, file: string): string {
  const fixed = project.ids[file];
  if (fixed) return fixed;
  const name = outputNameOf(project, file).replace(SCRIPT_EXTENSION, '');
  const fault = name.match(/[!#?%:\\]|\.js$/)?.[0];
  if (fault) {
    const message = `RequireJS cannot load a module whose name has "${fault}" there.`;
    throw new BuildError({ file, message, fix: 'Rename the file.' });
  }
  if (!project.theme) return `${project.module}/js/${name}`;
  return isOverride(name) ? name : `js/${name}`;
}

/** The reverse of `idOf`: where the source of an id would be, without its extension. */
export function sourcePathOf({ root, module, theme }: Project, id: string): string | undefined {
  const prefix = theme ? (isOverride(id) ? '' : 'js/') : `${module}/js/`;
  return id.startsWith(prefix) ? path.join(root, 'src', id.slice(prefix.length)) : undefined;
}

/** The id of a file of bundled npm code, given as `vendor/name`. Themes share their ids, so each has a folder. */
export function vendorId({ module, theme }: Project, name: string): string {
  if (!theme) return `${module}/js/${name}`;
  return `js/${name.replace('/', `/${module.split('/').slice(1).join('-')}/`)}`;
}

/** The id of a hand-written file that is served as it is, being in a `web` folder already. */
export function servedId(project: Project, file: string): string | undefined {
  if (!/\.(js|html|css)$/.test(file)) return undefined;
  return staticPathOf(project, relative(project.root, file).replace(/^module\//, ''))?.replace(/\.js$/, '');
}

/** What a source map calls a file. It says nothing of the machine that built it. */
export function mapNameOf(project: Project, file: string): string {
  if (isRuntimeFile(file) || !path.isAbsolute(file)) return outputNameOf(project, file);
  return relative(project.root, file).replace(/^.*(?=node_modules\/)/, '');
}

/** Whether a theme's source is in a folder that is named after a module. */
export function isOverride(name: string): boolean {
  return /^[A-Z]/.test(moduleOf(name) ?? '');
}

function outputNameOf({ root }: Project, file: string): string {
  if (isRuntimeFile(file)) return `magemix/${relative(RUNTIME_FOLDER, file)}`;
  // Another Vite plugin's virtual module.
  if (!path.isAbsolute(file))
    return `virtual/${file.replace(/^\W*(virtual:)?/, '').replace(/[^\w-]+/g, '-')}`;
  return relative(root, file)
    .replace(/^src\//, '')
    .replaceAll('../', '_parent/');
}
