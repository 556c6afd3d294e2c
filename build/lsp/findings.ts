import path from 'node:path';
import { applyBaseline, readBaseline, type Entry } from '../check/baseline.ts';
import type { Finding } from '../check/finding.ts';
import { ABOUT_THE_RUN, checkStore } from '../check/index.ts';
import { mergeFindings } from '../check/merge.ts';
import { describeViews } from '../check/output/views.ts';
import { BASELINE_FILE } from '../config/load.ts';
import { remember } from '../shared/collections.ts';
import type { DiagnosticWith } from '../shared/diagnostic.ts';
import type { InternalError } from '../shared/errors.ts';
import { findAbove } from '../shared/paths.ts';
import type { Store, View } from '../store/model.ts';
import { isBuilt } from '../store/one-file/scripts/index.ts';
import type { Messages } from './messages.ts';
import type { Open, Placed, Workspace } from './workspace.ts';

/** What is shown in an open file: a finding, a fault of a project's build, or why the file was not checked. */
export type Shown = DiagnosticWith<'severity'> &
  Partial<Pick<Finding, 'edits' | 'suggestions'>> & { isInBuiltFile?: boolean };

export const NO_STORE =
  'No Magento store was found above the open folder or file, so nothing is checked against one. Give its root in the setting "magemix.store".';

/** The findings of the open files at one moment. Each view is checked once, however many files ask. */
export class Findings {
  readonly #workspace: Workspace;
  readonly #messages: Messages;
  readonly #runs = new Map<View, { findings: Finding[]; failures: InternalError[] }>();
  readonly #baselines = new Map<Store, Entry[]>();

  constructor(workspace: Workspace, messages: Messages) {
    this.#workspace = workspace;
    this.#messages = messages;
  }

  in(open: Open): Shown[] {
    try {
      const place = this.#workspace.placeOf(open);
      if (!place) this.#messages.warn(NO_STORE);
      if (place?.isPart) return this.#inStore(open, place);
      // Any other file, such as a build script, is none of Magento's business.
      if (!findAbove(open.path, 'registration.php')) return [];
      return skipped(place ? `Its module or theme is not installed in ${place.session.root}.` : NO_STORE);
    } catch (error) {
      return [notChecked(this.#messages.fail(error, 'checking the store'))];
    }
  }

  #inStore({ document }: Open, place: Placed): Shown[] {
    const { store, unsaved } = place.session;
    const owner = store.ownerOf(place.file);
    if (owner?.kind === 'module' && !owner.enabled) return skipped(`${owner.name} is disabled.`);
    if (unsaved.get(place.file) !== document.getText())
      return skipped('It is also open under another path, with newer text.');

    const name = store.relative(place.file);
    const views = this.#workspace.viewsOf(place);
    const accepted = this.#baselineOf(store).filter(({ file }) => file === name);
    const runs = views.map((view) => ({ view, ...remember(this.#runs, view, () => this.#check(view)) }));
    const checked = runs.map(({ view, findings }) => {
      const own = findings.filter(({ file }) => file === name);
      return { view, findings: applyBaseline(view.area, own, accepted).fresh };
    });
    const shown = mergeFindings(checked).map((finding): Shown => {
      const where = describeViews(finding, views);
      const message = where ? `${finding.message} (In ${where}.)` : finding.message;
      return { ...finding, message, isInBuiltFile: isBuilt(views[0]!, place.file) };
    });
    const [failure] = runs.flatMap(({ failures }) => failures);
    return failure ? [...shown, { severity: 'error', ...this.#messages.fail(failure, 'checking') }] : shown;
  }

  #check(view: View): { findings: Finding[]; failures: InternalError[] } {
    const failures: InternalError[] = [];
    const findings = checkStore(view, { onFailure: (failure) => failures.push(failure) });
    // These are about files that are seldom open, and bear on all the others.
    for (const about of ABOUT_THE_RUN) {
      const found = findings.find(({ code, severity }) => code === about && severity !== 'info');
      if (found) this.#messages.warn(`${found.file}: ${found.message}`);
    }
    return { findings, failures };
  }

  #baselineOf(store: Store): Entry[] {
    const { baseline } = this.#workspace.settings;
    const file = path.resolve(store.root, baseline ?? BASELINE_FILE);
    // Asking the store for the file also has it watched.
    return remember(this.#baselines, store, () => (store.has(file) || baseline ? readBaseline(file) : []));
  }
}

/** Stands in for the findings, as a file without any would seem to have passed. */
export function notChecked({ message, code }: Pick<Shown, 'message' | 'code'>): Shown {
  return { severity: 'error', code, message: `This file was not checked. ${message}` };
}

export function skipped(message: string): Shown[] {
  return [{ ...notChecked({ message }), severity: 'info' }];
}
