import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError, UsageError } from '../../shared/errors.ts';
import { openStore } from '../../store/index.ts';
import type { Store } from '../../store/model.ts';
import type { BuildResult, Draft } from '../builder.ts';
import { checkCycles } from './cycles.ts';
import { fingerprint } from './fingerprint.ts';
import { checkHelpers } from './helpers.ts';
import { checkImports } from './imports.ts';
import { areasUsedBy, install, themesOf, type Installed } from './install.ts';
import { checkOrder } from './order.ts';
import { checkPlainMixins } from './plain-mixins.ts';
import type { StoreProblem } from './problem.ts';
import { checkSequence } from './sequence.ts';
import { checkTargets } from './targets.ts';

const CHECKS = [checkTargets, checkHelpers, checkPlainMixins, checkImports, checkCycles];

/** Tries a module in a store before it is written. The store is read once, and again after a failure. */
export class StoreCheck {
  readonly #root: string;
  readonly #theme: string | undefined;
  #store: Store | undefined;
  /** Of the last draft in which nothing was found. */
  #clean: string | undefined;

  constructor(root: string, theme?: string) {
    this.#root = root;
    this.#theme = theme;
  }

  /** Throws a BuildError for what would not work there. */
  check(draft: Draft): Required<Pick<BuildResult, 'store' | 'warnings'>> {
    const installed = install((this.#store ??= open(this.#root)), draft, this.#theme);
    const views = areasUsedBy(draft.project).flatMap(installed.views);
    const store = { root: installed.store.root, themes: themesOf(views) };

    const key = fingerprint(installed);
    const found = key === this.#clean ? [] : findProblems(installed);
    this.#clean = found.length ? undefined : key;
    const errors = found.filter(({ isWarning }) => !isWarning).map(plain);
    if (!errors.length) return { store, warnings: found.map(plain) };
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

function findProblems(installed: Installed): StoreProblem[] {
  const cycles = [...checkSequence(installed)];
  // With a cycle in the sequences there is no order to judge.
  const order = cycles.length ? cycles : [...checkOrder(installed)];
  const all = [...CHECKS.flatMap((check) => [...check(installed)]), ...order];
  // A mixin of both areas is tried in each.
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

function plain({ file, line, column, message, fix }: StoreProblem): Diagnostic {
  return { file, line, column, message, fix };
}
