import { heirsIn } from '../store/across/classes/index.ts';
import { dependenciesOf, namesOf } from '../store/across/graph/index.ts';
import { scriptsOf } from '../store/configuration/fallback/index.ts';
import { mapHistoriesOf, pathHistoriesOf, type PathEntry } from '../store/configuration/loader/index.ts';
import { textOf } from '../store/files/index.ts';
import { perView, type View } from '../store/model.ts';
import type { ExplainedTarget, Mapping } from './model.ts';

/** The entries of `map` and `paths` that count after the merge. */
export const mappingsOf: (view: View) => Mapping[] = perView((view) =>
  [...mapHistoriesOf(view).values(), ...pathHistoriesOf(view).values()].map((history): Mapping => {
    const { source, from, to, scope }: PathEntry & { scope?: string } = history.at(-1)!;
    return {
      section: scope ? 'map' : 'paths',
      scope,
      from,
      to,
      replaces: [`${from}.js`, from, `${from}.html`].some((each) => view.findFile(each)) && from !== to,
      owner: source.owner?.name ?? null,
      file: view.store.relative(source.file),
      line: source.lineOf(scope ? ['map', scope, from] : ['paths', from]),
    };
  }),
);

/** Who maps, copies or extends the script that a page gets for an id. */
export function explainRelations(
  view: View,
  id: string,
): Pick<ExplainedTarget, 'mappings' | 'copies' | 'extendedBy'> {
  const { store, area } = view;
  const { file, path } = view.resolve(id);
  const mappings = mappingsOf(view).filter(
    ({ from, to }) => [id, path].includes(from) || to === path || view.resolve(from).path === path,
  );

  // Other store views may have other themes, where a copy without the method would break a hook.
  const views = store.themes.flatMap((theme) =>
    theme.area === area ? store.view({ area, theme: theme.name }) : [],
  );
  const paths = new Set([path, ...mappings.flatMap(({ from, replaces }) => (replaces ? from : []))]);
  const files = [view, ...views].flatMap((each) =>
    [...paths].flatMap((name) => each.findFiles(`${name}.js`)),
  );
  const copies = [...new Set(files)]
    .filter((each) => each !== file)
    .map((each) => ({ file: store.relative(each), owner: store.ownerOf(each)?.name ?? null }));

  // Only the scripts that have one of its names are parsed. A relative id keeps the last part of a name.
  const names = namesOf(view, path).map((name) => RegExp.escape(name.replace(/.*(?=\/)/, '')));
  const pattern = new RegExp(`(?:${names.join('|')})['"]`);
  const extendedBy = [...scriptsOf(view)]
    .filter(([, each]) => pattern.test(textOf(view, each)))
    .filter(([heir, each]) =>
      dependenciesOf(view, { id: heir, file: each }).some(({ to }) => to.path === path),
    )
    .filter(([, each]) => heirsIn(view, each, path).length > 0)
    .map(([heir]) => heir);
  return { mappings, copies, extendedBy };
}
