import path from 'node:path';
import { pageAreaNamed, type PageArea } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import type { View } from '../store/model.ts';
import type { Finding } from './finding.ts';
import { checkStore } from './index.ts';
import { Session } from './session.ts';

export type { Edit, Finding, Range } from './finding.ts';

export interface CheckerOptions {
  /** `frontend` by default. */
  area?: PageArea | undefined;
  /** `Vendor/name`. By default the only custom theme, or else Magento's. */
  theme?: string | undefined;
}

export interface Checker {
  /** The findings, as `magemix check --json` gives them. Only what an edit can affect is worked out again. */
  check(): Finding[];
  /** Lays unsaved text over a file, which need not exist. `undefined` takes it off. A relative path starts at the store. */
  setText(file: string, text: string | undefined): void;
  /** Has the next check read the disk again, and keeps the unsaved text. */
  reload(): void;
}

/**
 * Opens a store to check it, and to check it again as its files are edited. It writes nothing.
 *
 * @example
 * const checker = openChecker('/srv/shop');
 * checker.setText('app/code/Acme/Fix/view/frontend/web/js/cart.js', unsavedText);
 * const findings = checker.check();
 */
export function openChecker(root: string, options: CheckerOptions = {}): Checker {
  const { area: named = 'frontend', theme } = options;
  const area = pageAreaNamed(named);
  const session = new Session(path.resolve(root));
  const view = (): View => session.store.view({ area, theme });
  // A store or theme that cannot be used is refused at once.
  view();

  return {
    check: () => structuredClone(checkStore(view())),
    setText(file, text) {
      if (text !== undefined && typeof text !== 'string')
        throw new UsageError(`The text of ${file} must be a string, or undefined.`);
      session.setText(path.resolve(session.root, file), text);
    },
    reload: () => session.reload(),
  };
}
