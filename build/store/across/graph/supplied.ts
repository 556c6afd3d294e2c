import { prefixesOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const NAMED_DEFINE = /\bdefine\s*\(\s*['"]([^'"\n]+)['"]\s*,/g;
/** From a `paths` or `map` key to the end of its table. PHP in it may hold braces of its own. */
const TABLE = /\b(?:paths|map)['"]?\s*:\s*\{[^]{0,3000}?\}\s*[,}]/g;
const KEY = /([\w./@-]{1,200})['"]?\s*:/g;

/** Whether an id needs no file: a `bundles` entry or a named `define` has it, or a page configures it as it runs. */
export function isSupplied(view: View, id: string): boolean {
  const { named, configured } = suppliedOf(view);
  return named.has(id) || prefixesOf(id).some((prefix) => configured.has(prefix));
}

const suppliedOf = perView((view) => {
  const named = new Set<unknown>(
    view.configFiles.flatMap(({ value: { bundles } }) =>
      isTable(bundles) ? Object.values(bundles).flat() : [],
    ),
  );
  const configured = new Set<string>();
  const pageCode = new Set([...scriptsOf(view).values(), ...templatesOf(view).values()]);
  for (const file of [...pageCode, ...view.configFiles.map((each) => each.file)]) {
    const text = textOf(view, file);
    for (const [, name] of text.matchAll(NAMED_DEFINE)) named.add(name);
    if (!pageCode.has(file) || !/\brequire(?:js)?\.config\s*\(/.test(text)) continue;
    for (const [table] of text.matchAll(TABLE))
      for (const [, key] of table.matchAll(KEY)) configured.add(key!);
  }
  return { named, configured };
});
