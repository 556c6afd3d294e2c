import { distinct } from '../../shared/collections.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { openStore } from '../../store/index.ts';
import type { Store } from '../../store/model.ts';
import type { BuildResult, Draft } from '../model.ts';
import { findingsFor } from './findings.ts';
import { areasUsedBy, install, themesOf } from './install.ts';
import { unmetWishes } from './wishes.ts';

/** Tries a module in a store before it is written. The store is read once, and again after a failure. */
export class StoreCheck {
  readonly #root: string;
  readonly #theme: string | undefined;
  #store: Store | undefined;

  constructor(root: string, theme?: string) {
    this.#root = root;
    this.#theme = theme;
  }

  /** Throws a BuildError for what would not work there. */
  check(draft: Draft): Required<Pick<BuildResult, 'store' | 'warnings'>> {
    const installed = install((this.#store ??= open(this.#root)), draft, this.#theme);
    const views = areasUsedBy(draft.project).flatMap(installed.views);
    const findings = views.flatMap((view) => findingsFor(installed, view));
    const isTold = ({ file, line, column }: Diagnostic): boolean =>
      findings.some(
        (each) =>
          each.severity === 'error' && each.file === file && each.line === line && each.column === column,
      );
    const wishes = [...unmetWishes(installed)].filter((each) => !isTold(each));
    // A module of both areas is tried in each.
    const all = distinct([...findings, ...wishes]);

    const errors = all.filter(({ severity }) => severity === 'error');
    if (!errors.length)
      return { store: { root: installed.store.root, themes: themesOf(views) }, warnings: all };
    // The cure may be a change to the store.
    this.#store = undefined;
    throw new BuildError(...errors);
  }
}

function open(root: string): Store {
  try {
    return openStore(root);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} To build without a store, give --no-store.`);
  }
}
