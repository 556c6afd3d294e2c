import type { Span } from '../../../js/walk.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { isModuleStart, idsIn } from '../../one-file/ids/index.ts';
import { codeIn, readAmd } from '../../one-file/scripts/index.ts';
import { customFilesOf, dependenciesOf, mixinLinksOf } from '../graph/index.ts';
import { runsOf } from './runs.ts';

/** One place that has RequireJS load a script. */
export interface Ask {
  to: Resolved;
  /** As the asking file writes it. */
  name: string;
  file: string;
  /**
   * `page` is as the page is parsed, `start` once Magento's bootstrap has loaded, as for `x-magento-init`, and `later`
   * in a callback. `script` is when the asking script loads, and `mixin` when its target is asked for.
   */
  when: 'page' | 'start' | 'later' | 'script' | 'mixin';
  /** The ids that have loaded before it is asked for. */
  after: Resolved[];
}

/** An `Ask` as its file writes it, with nothing that an edit elsewhere in the file would change. */
type Written = Pick<Ask, 'name' | 'when'> & { after: string[] };

export function asksFor(view: View, file: string): Ask[] {
  return asksByFile(view).get(file) ?? [];
}

/** Where the asking file writes the id. Missing if the configuration makes a script ask. */
export function spanOfAsk(view: View, { file, name }: Ask): Span | undefined {
  const source = view.configFiles.find((each) => each.file === file);
  if (source) return source.spanOf(['deps', name]);
  const uses = idsIn(view, file).filter(({ id }) => id === name);
  if (uses[0] || !file.endsWith('.js')) return uses[0];
  return readAmd(view.store, file)
    .script.all('Literal')
    .find(({ value }) => value === name);
}

const asksByFile = perView((view) => {
  const asks: Ask[] = [];
  function add(file: string, written: Written[], from?: string): void {
    const resolve = (name: string): Resolved => view.resolve(name, from);
    for (const { name, when, after } of written)
      asks.push({ to: resolve(name), name, file, when, after: after.map(resolve) });
  }

  const { layouts, code } = customFilesOf(view);
  for (const { file, value } of view.configFiles) {
    const deps: unknown[] = Array.isArray(value['deps']) ? value['deps'] : [];
    add(
      file,
      deps.map((name) => ({ name: String(name), when: 'page', after: [] })),
    );
  }
  for (const file of [...templatesOf(view).values(), ...layouts.map((layout) => layout.file)])
    add(file, startsIn(view, file));
  for (const [id, file] of scriptsOf(view)) {
    add(file, dependenciesIn(view, `${id}\0${file}`), id);
    for (const { name } of mixinLinksOf(view, view.targets.get(id) ?? []))
      add(file, [{ name, when: 'mixin', after: [] }]);
  }
  for (const file of code) if (file.endsWith('.js')) add(file, requiresIn(view, file), view.idOf(file));
  return Map.groupBy(asks, ({ to }) => to.file);
});

const startsIn = perView((view, file): Written[] =>
  (file.endsWith('.xml') ? readLayout(view, { file }).starts : idsIn(view, file))
    .filter(({ kind }) => isModuleStart(kind))
    // A component that an inline script names is handed to `uiLayout` by a callback.
    .map(({ id, kind, isEarly, setting }) => ({
      name: id,
      when: isEarly ? 'page' : kind === 'require' || setting ? 'later' : 'start',
      after: [],
    })),
);

const dependenciesIn = perView((view, key): Written[] => {
  const [id, file] = key.split('\0') as [string, string];
  const links = dependenciesOf(view, { id, file });
  const shimmed = links.filter(({ via }) => via === 'shim').map(({ name }) => name);
  return links.map(({ name, via }) => ({ name, when: 'script', after: via === 'define' ? shimmed : [] }));
});

const requiresIn = perView((view, file): Written[] => {
  const [code] = textOf(view, file).includes('require') ? codeIn(view, file) : [];
  return (code?.requires ?? []).flatMap(({ call, dependencies }) =>
    runsOf(code!, call).flatMap((run) => {
      const after = run.waits.flatMap((each) => each.dependencies.map(({ id }) => id));
      const when = run.when === 'load' ? 'script' : 'later';
      return dependencies.map(({ id }): Written => ({ name: id, when, after }));
    }),
  );
});
