import path from 'node:path';
import type { Finding } from '../check/index.ts';
import { mergeFindings, type CheckedView } from '../check/merge.ts';
import { remember } from '../shared/collections.ts';
import { realPath } from '../shared/paths.ts';
import { decode } from '../shared/text-file.ts';
import { isStock } from '../store/files/index.ts';
import type { Store, View } from '../store/model.ts';
import { applyEdits, mendableTogether } from './edits.ts';
import { homeOf, type Home } from './home.ts';
import { runPasses, type Planner, type Progress, type Step } from './passes.ts';
import { writePatches, type Patch } from './patches.ts';
import { toBytes, writeRewrite, type Refusal, type Rewrite } from './rewrite.ts';
import { rewriteSource } from './sources.ts';
import { createTrial } from './trial.ts';

export interface Task {
  /** Every finding of every view. */
  checked: CheckedView[];
  /** The same views of a store that is opened again. */
  viewsOf(store: Store): View[];
  /** Those that the user has asked about, and that the baseline does not accept. */
  wanted(checked: CheckedView[]): Finding[];
}

export interface MendOptions {
  isDryRun: boolean;
  withInfo: boolean;
  /** The folder for them. Without it, files in vendor are passed over. */
  patches: string | undefined;
}

/** What was done for one file that had findings. */
export interface Repair {
  file: string;
  home: Home;
  rewrite: Rewrite;
  findings: Finding[];
}

export interface Outcome {
  /** The store as it is on the disk now. A patch has yet to be applied, and a source to be built. */
  checked: CheckedView[];
  repairs: Repair[];
  refused: Map<string, Refusal>;
  patches: Patch[];
}

/** Makes the edits of the findings. Nothing is written before all of them have been checked in memory. */
export function mendStore(task: Task, options: MendOptions): Outcome {
  const { view } = task.checked[0]!;
  const { store } = view;
  const { isDryRun, patches: folder } = options;
  const homes = new Map<string, Home>();
  const home = (file: string): Home => remember(homes, file, () => homeOf(view, file));
  const trial = createTrial(store, task.viewsOf);

  function mend(progress: Progress, some: Home[]): Progress {
    const isPicked = ({ file: name, edits, severity }: Finding): boolean => {
      const file = path.resolve(store.root, name);
      const isGraveEnough = severity !== 'info' || (options.withInfo && !isStock(store, file));
      return edits.length > 0 && isGraveEnough && some.includes(home(file));
    };
    const plan: Planner['plan'] = (file, ...rest) => planStep(view, home(file), file, ...rest);
    return runPasses(progress, { trial, plan, pick: (checked) => task.wanted(checked).filter(isPicked) });
  }

  // The user's own files go first, as their repairs must be right before any patch is applied or source is built.
  const own = mend({ checked: task.checked, drafts: new Map(), steps: [], refused: new Map() }, ['own']);
  const all = mend(own, folder === undefined ? ['built'] : ['built', 'vendor']);
  const repairs = Array.from(
    Map.groupBy(all.steps, ({ file }) => file),
    ([file, steps]) => ({
      file,
      home: home(file),
      rewrite: steps.at(-1)!.rewrite,
      findings: steps.flatMap(({ faults }) => faults),
    }),
  );

  const inVendor = repairs.filter((each) => each.home === 'vendor').map(({ rewrite }) => rewrite);
  const patched = folder === undefined ? undefined : writePatches(store, inVendor, folder, isDryRun);
  const unwritten = isDryRun ? [] : writeAll(repairs.filter((each) => each.home !== 'vendor'));
  const failed = new Map([...(patched?.refused ?? []), ...unwritten]);

  let { checked } = task;
  if (unwritten.length > 0) checked = createTrial(store, task.viewsOf)(new Map());
  else if (!isDryRun && own.drafts.size > 0) checked = trial(own.drafts);
  return {
    checked,
    repairs: repairs.filter(({ file }) => !failed.has(file)),
    refused: new Map([...all.refused, ...failed]),
    patches: patched?.patches ?? [],
  };
}

function planStep(
  view: View,
  home: Home,
  file: string,
  all: Finding[],
  { drafts, checked }: Progress,
): Step | Refusal {
  const before = view.store.read(file);
  const text = drafts.has(file) ? decode(drafts.get(file)!) : before;
  const findings = mendableTogether(text, all);
  const draft = {
    file,
    before,
    after: applyEdits(
      text,
      findings.flatMap(({ edits }) => edits),
    ),
  };
  const bytes = toBytes(draft);
  if ('reason' in bytes) return bytes;
  // The source map describes only the text that was built.
  if (home === 'built' && drafts.has(file))
    return { reason: 'its other repairs must wait for "magemix build"' };

  const rewrite = home === 'built' ? rewriteSource(view, file, findings) : draft;
  if ('reason' in rewrite) return rewrite;
  const refusal = home === 'vendor' ? undefined : writeRewrite(rewrite, true);
  const mended = new Set(findings);
  const faults = mergeFindings(
    checked.map((each) => ({ ...each, findings: each.findings.filter((finding) => mended.has(finding)) })),
  );
  return refusal ?? { file, bytes: bytes.after, rewrite, findings, faults };
}

/** Gives those that could not be written. Links or a build may lead to one file from several. */
function writeAll(repairs: Repair[]): [file: string, Refusal][] {
  const refusals = new Map<string, Refusal | undefined>();
  return repairs.flatMap(({ file, rewrite }) => {
    const refusal = remember(refusals, `${realPath(rewrite.file)}\0${rewrite.after}`, () =>
      writeRewrite(rewrite, false),
    );
    return refusal ? [[file, refusal]] : [];
  });
}
