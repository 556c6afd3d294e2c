import { distinct } from '../../shared/collections.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { openStore } from '../../store/index.ts';
import type { Store, View } from '../../store/model.ts';
import type { Judged, StoreCheck } from '../model.ts';
import { findingsFor } from './findings.ts';
import { areasUsedBy, install, themesOf, type Installed } from './install.ts';
import { unmetWishes } from './wishes.ts';

/** Tries a module in a store before it is written. The store is read once, and again after a failure. */
export function createStoreCheck(root: string, theme: string | undefined): StoreCheck {
  let store: Store | undefined;

  return (draft) => {
    try {
      return judge(install((store ??= openForBuild(root)), draft, theme));
    } catch (error) {
      // The cure may be a change to the store.
      store = undefined;
      throw error;
    }
  };
}

/** Throws a BuildError for what would not work in the store. */
export function judge(installed: Installed): ReturnType<StoreCheck> {
  const all = judgeAll(installed);
  if (all.some(isError)) throw new BuildError(...all.filter(isError));
  return { store: { root: installed.store.root, themes: themesOf(viewsOf(installed)) }, warnings: all };
}

/** The errors and the warnings. */
export function judgeAll(installed: Installed): Judged[] {
  const findings = viewsOf(installed).flatMap((view) => findingsFor(installed, view));
  const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
  const told = new Set(findings.filter((each) => isError(each) || each.isAccepted).map(placeOf));
  const wishes = [...unmetWishes(installed)].filter((each) => !told.has(placeOf(each)));
  // A module of both areas is tried in each.
  return distinct([...findings, ...wishes]);
}

function viewsOf(installed: Installed): View[] {
  return areasUsedBy(installed.draft.project).flatMap(installed.views);
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function openForBuild(root: string): Store {
  try {
    return openStore(root);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} To build without a store, give --no-store.`);
  }
}
