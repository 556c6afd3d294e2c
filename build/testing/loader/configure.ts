import type { StorefrontOptions } from '../model.ts';
import { adopt } from '../page/gaps.ts';
import type { Page } from '../page/model.ts';
import { Source } from '../site/source.ts';

/** Magento's elements use these without asking for them, as every real page has loaded them. */
const ELEMENT = 'Magento_Ui/js/lib/core/element/element';
const ELEMENT_NEEDS = ['knockoutjs/knockout-es5', 'Magento_Ui/js/lib/knockout/extender/observable_array'];

/** Runs each `requirejs-config.js` in the page, as they are code that may look at it. */
export function configure(page: Page, { config = [], deps = false }: StorefrontOptions): void {
  const { window, site, failures } = page;
  const require = window['requirejs'];

  function merge(source: Source, withDeps: boolean): void {
    try {
      const value = page.run(source.asConfig)(require);
      if (!withDeps) delete value?.deps;
      require.config(value);
    } catch (error) {
      failures.add(`The configuration in ${source.name} failed`, error);
    }
  }

  const needs = ELEMENT_NEEDS.filter((id) => site.view.findFile(`${id}.js`));
  if (needs.length) require.config(adopt(window, { shim: { [ELEMENT]: needs } }));
  for (const { source, isStores } of site.configs) merge(source, deps || !isStores);
  for (const extra of [config].flat()) {
    if (typeof extra === 'string') merge(new Source('the config option', extra), true);
    else require.config(adopt(window, extra));
  }
  // A busy machine is no reason to fail. A load that really is stuck is found without a clock.
  require.config({ waitSeconds: 0 });
}
