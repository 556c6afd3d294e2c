import type { PageArea } from '../shared/areas.ts';
import { chooseTheme } from '../store/files/index.ts';
import type { Store, View } from '../store/model.ts';
import { judge } from './in-store/index.ts';
import { install, pageAreas, type Installed } from './in-store/install.ts';
import type { Draft, StoreCheck } from './model.ts';

type Verdict = ReturnType<StoreCheck>;

/**
 * Tries each of `drafts` in a store that has `written`, and then all of them. One that is refused will not be
 * written, so the rest are then tried again without it.
 */
export function checkTogether(
  store: Store,
  drafts: Draft[],
  written: Draft[],
  theme: string | undefined,
): Map<Draft, Verdict | Error> {
  let together = store;
  for (const draft of [...written, ...drafts]) together = install(together, draft, theme).store;

  const verdicts = new Map<Draft, Verdict | Error>();
  for (const draft of drafts) {
    try {
      const installed = install(together, draft, theme);
      verdicts.set(draft, judge(draft.project.theme || theme ? installed : underUsualTheme(installed)));
    } catch (error) {
      verdicts.set(draft, error as Error);
    }
  }
  const passed = drafts.filter((draft) => !(verdicts.get(draft) instanceof Error));
  if (passed.length === drafts.length || passed.length === 0) return verdicts;
  return new Map([...verdicts, ...checkTogether(store, passed, written, theme)]);
}

/** Installing a theme makes it the one that is shown. A sibling's theme must not choose that for a module. */
function underUsualTheme(installed: Installed): Installed {
  const { store } = installed;
  const viewOf = (area: PageArea): View =>
    store.view({ area, theme: chooseTheme(store.themes, area, undefined).theme?.name });
  return { ...installed, views: (area) => pageAreas(area).map(viewOf) };
}
