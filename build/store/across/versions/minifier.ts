import path from 'node:path';
import { isSyntaxError, unless } from '../../../shared/errors.ts';
import { settingsBelow } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const INSTALLED = /"name":\s*"tedivm\/jshrink",\s*"version":\s*"v?(\d+\.\d+\.\d+)/;
const REQUIRED = /"tedivm\/jshrink":\s*"([~^]?)v?(\d+\.\d+)(\.[\d*]+)?/;
/** The last release that the model of it has been compared with. */
const NEWEST = '1.8.1';

/** The version of JShrink that is installed, or else the newest that Magento's constraint lets Composer choose. */
export const jShrinkVersionOf: (view: View) => string | undefined = perView((view) => {
  function find(pattern: RegExp, files: string[]): string[] {
    const file = files
      .map((each) => path.join(view.store.root, each))
      .find((each) => pattern.test(textOf(view, each)));
    return file ? pattern.exec(textOf(view, file))! : [];
  }
  const [, installed] = find(INSTALLED, ['vendor/composer/installed.json', 'composer.lock']);
  if (installed) return installed;
  const [, range, minor, patch] = find(REQUIRED, ['composer.json', 'vendor/magento/framework/composer.json']);
  return range === '^' || (range && !patch) ? NEWEST : minor && minor + (patch?.replace('*', '0') ?? '.0');
});

/** Whether Magento passes a script through JShrink, once minification is on. */
export function isMinifiable(view: View, id: string): boolean {
  if (id.endsWith('.min') || view.findFile(`${id}.min.js`)) return false;
  const deployed = `${view.area}/${view.theme?.name}/en_US/${id}.js`;
  const patterns = [...settingsBelow(view, 'dev/js/minify_exclude').values()].flatMap((each) =>
    each.split('\n'),
  );
  return !patterns.some((pattern) => pattern.trim() && matches(pattern.trim(), deployed));
}

function matches(pattern: string, text: string): boolean {
  // PHP may understand a pattern that JavaScript does not.
  return unless([isSyntaxError], () => new RegExp(pattern).test(text)) ?? true;
}
