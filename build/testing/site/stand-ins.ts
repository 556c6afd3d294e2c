import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { remember } from '../../shared/collections.ts';
import { isFile } from '../../shared/paths.ts';

/** They are plain scripts, so the package has them where the sources are, not in `dist`. */
const FOLDER = ['..', '../../../../../build/testing']
  .map((up) => path.resolve(import.meta.dirname, up, 'stand-ins'))
  .find((folder) => existsSync(folder))!;

export const STAND_IN_CONFIG: string = path.join(FOLDER, 'requirejs-config.js');

const JQUERY_UI = 'jquery/ui-modules/';

const FROM_NPM = new Map([
  ['requirejs/require.js', ['requirejs', 'require.js']],
  ['jquery.js', ['jquery', 'dist/jquery.js']],
  ['underscore.js', ['underscore', 'underscore-umd.js']],
  ['knockoutjs/knockout.js', ['knockout', 'build/output/knockout-latest.debug.js']],
]);

const { resolve } = createRequire(import.meta.url);
const found = new Map<string, string | undefined>();

/** The file that takes the place of one of Magento's: the same library from npm, or a script of ours. */
export function findStandIn(staticPath: string): string | undefined {
  return remember(found, staticPath, () => {
    const [name, below] = staticPath.startsWith(JQUERY_UI)
      ? ['jquery-ui', `ui/${staticPath.slice(JQUERY_UI.length)}`]
      : (FROM_NPM.get(staticPath) ?? [undefined, staticPath]);
    const folder = name ? path.dirname(resolve(`${name}/package.json`)) : FOLDER;
    const file = path.join(folder, below!);
    return file.startsWith(folder + path.sep) && isFile(file) ? file : undefined;
  });
}
