import path from 'node:path';
import type { Project } from '../../config/project.ts';
import { BuildError } from '../../shared/errors.ts';
import { relative } from '../../shared/paths.ts';
import { isRuntimeFile, RUNTIME_FOLDER } from '../runtime.ts';

export const SCRIPT_EXTENSION: RegExp = /\.(m?[jt]s|[jt]sx)$/;

/** The AMD id of a source: `src/mixins/cart.ts` is `Vendor_Module/js/mixins/cart`. */
export function idOf(project: Project, file: string): string {
  const name = outputNameOf(project, file).replace(SCRIPT_EXTENSION, '');
  const fault = name.match(/[!#?%:\\]|\.js$/)?.[0];
  if (fault) {
    const message = `RequireJS cannot load a module whose name has "${fault}" there.`;
    throw new BuildError({ file, message, fix: 'Rename the file.' });
  }
  return `${project.module}/js/${name}`;
}

/** The id of a hand-written file that is served as it is, being in the module's `web` folder already. */
export function servedId(project: Project, file: string): string | undefined {
  const served = relative(project.root, file).match(/^(?:module\/)?view\/\w+\/web\/(.+\.(?:js|html|css))$/);
  return served ? `${project.module}/${served[1]!.replace(/\.js$/, '')}` : undefined;
}

/** What a source map calls a file. It says nothing of the machine that built it. */
export function mapNameOf(project: Project, file: string): string {
  if (isRuntimeFile(file) || !path.isAbsolute(file)) return outputNameOf(project, file);
  return relative(project.root, file).replace(/^.*(?=node_modules\/)/, '');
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
