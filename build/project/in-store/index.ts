import { distinct } from '../../shared/collections.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { openStore } from '../../store/index.ts';
import type { Store } from '../../store/model.ts';
import type { StoreCheck } from '../model.ts';
import { findingsFor } from './findings.ts';
import { areasUsedBy, install, themesOf } from './install.ts';
import { unmetWishes } from './wishes.ts';

/** Tries a module in a store before it is written. The store is read once, and again after a failure. */
export function createStoreCheck(root: string, theme: string | undefined): StoreCheck {
  let store: Store | undefined;

  return (draft) => {
    const installed = install((store ??= open(root)), draft, theme);
    const views = areasUsedBy(draft.project).flatMap(installed.views);
    const findings = views.flatMap((view) => findingsFor(installed, view));
    const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
    const told = new Set(findings.filter((each) => isError(each) || each.isAccepted).map(placeOf));
    const wishes = [...unmetWishes(installed)].filter((each) => !told.has(placeOf(each)));
    // A module of both areas is tried in each.
    const all = distinct([...findings, ...wishes]);

    if (!all.some(isError)) return { store: { root: store.root, themes: themesOf(views) }, warnings: all };
    // The cure may be a change to the store.
    store = undefined;
    throw new BuildError(...all.filter(isError));
  };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function open(root: string): Store {
  try {
    return openStore(root);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} To build without a store, give --no-store.`);
  }
}
