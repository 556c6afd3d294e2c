import type { Resolved } from '../../model.ts';
import type { Settle } from './library/jquery.ts';
import { isVendored } from '../../one-file/scripts/index.ts';
import type { Sources } from './sources.ts';

const WIDGET_FILE = 'jquery/ui-modules/widget';
/** Where releases of Magento have kept `$.Widget`. A page has it even if a widget's file does not ask. */
const WIDGET_FACTORY = [WIDGET_FILE, 'jquery-ui-modules/widget', 'jquery/jquery-ui'];

/**
 * Dependencies are evaluated when they are read, but widgets reach theirs through `$.mage.x`. This finds the
 * ones behind such a name.
 *
 * @param running The modules that are being evaluated, innermost last.
 */
export function settler(sources: Sources, running: Resolved[], load: (module: Resolved) => void): Settle {
  const settled = new Set<string>();

  return (path, isDefined) => {
    const name = path.join('.');
    const key = `${running.at(-1)?.id} ${name}`;
    if (settled.has(key) || !/^\w+(\.[\w-]+)?$/.test(name)) return;
    settled.add(key);

    const pattern = definitionOf(path);
    const search = (module: Resolved): void => {
      for (const each of sources.mentioning(module, path.at(-1)!, pattern)) {
        // The admin has all of jQuery UI in one file. The same release's `$.Widget` is also in a small one.
        if (name === 'Widget' && !each.mixins.length && isVendored(sources.view, each.file!))
          load(sources.view.resolve(WIDGET_FILE));
        if (name !== 'Widget' || !isDefined()) load(each);
      }
    };
    const [current, ...outer] = running.toReversed();
    if (current && (path.length > 1 || !isDefined())) search(current);
    // Some files count on what another has loaded before them.
    if (path.length > 1) for (const module of outer) if (!isDefined()) search(module);

    const usual =
      name === 'Widget'
        ? WIDGET_FACTORY
        : path[0] === 'ui' && path[1]
          ? [`jquery-ui-modules/${path[1]}`]
          : [];
    for (const id of usual) if (!isDefined()) load(sources.view.resolve(id));
  };
}

function definitionOf([first, second]: string[]): RegExp {
  if (!second) return new RegExp(String.raw`(?:\$|jQuery|\b[a-z])\.${first}\s*=[^=]`);
  const name = String.raw`${first}\.${second}`;
  const inLiteral = String.raw`extend\(\s*true,\s*\$,\s*\{\s*${first}:\s*\{\s*${second}:`;
  return new RegExp(String.raw`['"]${name}['"]|\.${name}(?:\s*=[^=]|\.prototype\b)|${inLiteral}`);
}
