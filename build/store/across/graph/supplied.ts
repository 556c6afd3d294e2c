import { prefixesOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, mayDefine } from '../../one-file/ids/index.ts';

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
    for (const { kind, id } of suppliedBy(view, file)) {
      if (kind === 'definition') named.add(id);
      else if (pageCode.has(file)) configured.add(id);
    }
  }
  return { named, configured };
});

const suppliedBy = perView((view, file) =>
  (mayDefine(view, file) || /\brequire(?:js)?\s*\.\s*config\b/.test(textOf(view, file))
    ? idsIn(view, file)
    : []
  ).flatMap(({ kind, id }) => (kind === 'definition' || kind === 'alias' ? { kind, id } : [])),
);
