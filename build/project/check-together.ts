import type { PageArea } from '../shared/areas.ts';
import { distinct } from '../shared/collections.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { openStore } from '../store/index.ts';
import type { Store, View } from '../store/model.ts';
import { chooseTheme } from '../store/themes.ts';
import { findingsFor } from './in-store/findings.ts';
import { areasUsedBy, install, pageAreas, themesOf, type Installed } from './in-store/install.ts';
import { unmetWishes } from './in-store/wishes.ts';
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

export function openForBuild(root: string): Store {
  try {
    return openStore(root);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} To build without a store, give --no-store.`);
  }
}

/** Installing a theme makes it the one that is shown. A sibling's theme must not choose that for a module. */
function underUsualTheme(installed: Installed): Installed {
  const { store } = installed;
  const viewOf = (area: PageArea): View =>
    store.view({ area, theme: chooseTheme(store.themes, area, undefined).theme?.name });
  return { ...installed, views: (area) => pageAreas(area).map(viewOf) };
}

function judge(installed: Installed): Verdict {
  const views = areasUsedBy(installed.draft.project).flatMap(installed.views);
  const findings = views.flatMap((view) => findingsFor(installed, view));
  const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
  const told = new Set(findings.filter((each) => isError(each) || each.isAccepted).map(placeOf));
  const wishes = [...unmetWishes(installed)].filter((each) => !told.has(placeOf(each)));
  // A module of both areas is tried in each.
  const all = distinct([...findings, ...wishes]);
  if (all.some(isError)) throw new BuildError(...all.filter(isError));
  return { store: { root: installed.store.root, themes: themesOf(views) }, warnings: all };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}
