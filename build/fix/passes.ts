import path from 'node:path';
import type { Finding } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';
import type { Refusal, Rewrite } from './rewrite.ts';
import type { Drafts } from './trial.ts';
import { objectionsTo, type Objection } from './verdict.ts';

/** One pass over one file. */
export interface Step {
  /** The file that has the findings. */
  file: string;
  /** What that file is like afterwards. */
  bytes: Buffer;
  /** What it takes to get there from the disk. For a built file, it is a change to the source. */
  rewrite: Rewrite;
  /** Of all the views. */
  findings: Finding[];
  /** The same, with each fault once. */
  faults: Finding[];
}

/** A store in memory, as some steps have left it. */
export interface Progress {
  checked: CheckedView[];
  drafts: Drafts;
  steps: Step[];
  /** The files that are left alone. */
  refused: ReadonlyMap<string, Refusal>;
}

export interface Planner {
  trial(drafts: Drafts): CheckedView[];
  /** The findings that are to be mended. */
  pick(checked: CheckedView[]): Finding[];
  /** The next step for a file, which may leave some of the findings to a later one. */
  plan(file: string, findings: Finding[], progress: Progress): Step | Refusal;
}

/** Mends in memory, pass after pass, until every file that still has an edit is refused. */
export function runPasses(start: Progress, { trial, pick, plan }: Planner): Progress {
  const { root } = start.checked[0]!.view.store;
  const refused = new Map<string, Refusal>();
  let progress = start;

  function planAll(only?: string[]): Step[] {
    const byFile = Map.groupBy(pick(progress.checked), ({ file }) => path.resolve(root, file));
    return [...byFile].flatMap(([file, findings]) => {
      if (refused.has(file) || only?.includes(file) === false) return [];
      const step = plan(file, findings, progress);
      if ('reason' in step) refused.set(file, step);
      return 'reason' in step ? [] : step;
    });
  }

  /** Tries many files at once, as a check is dear, and parts them only to find the one at fault. */
  function attempt(steps: Step[]): void {
    if (steps.length === 0) return;
    const drafts = new Map([...progress.drafts, ...steps.map(({ file, bytes }) => [file, bytes] as const)]);
    const checked = trial(drafts);
    const objections = objectionsTo(
      progress.checked,
      checked,
      new Set(steps.flatMap((step) => step.findings)),
    );
    if (objections.length === 0)
      progress = { ...progress, checked, drafts, steps: [...progress.steps, ...steps] };
    else if (steps.length === 1) refused.set(steps[0]!.file, { reason: reasonOf(objections) });
    else {
      const blamed = new Set(objections.map(({ finding }) => path.resolve(root, finding.file)));
      // Each part is planned again, as the one before it may have changed its findings.
      for (const part of partsOf(
        steps.map(({ file }) => file),
        blamed,
      ))
        attempt(planAll(part));
    }
  }

  // A file gets another try once others have changed, so that a second run finds nothing more to do.
  for (let before: Progress | undefined; before !== progress;) {
    refused.clear();
    before = progress;
    for (let steps = planAll(); steps.length > 0; steps = planAll()) attempt(steps);
  }
  return { ...progress, refused: new Map([...start.refused, ...refused]) };
}

/** Each blamed file alone and the others together, or else two halves. */
function partsOf(files: string[], blamed: Set<string>): string[][] {
  const others = files.filter((file) => !blamed.has(file));
  if (others.length < files.length)
    return [others, ...files.filter((file) => blamed.has(file)).map((file) => [file])];
  const half = files.length >> 1;
  return [files.slice(0, half), files.slice(half)];
}

function reasonOf(objections: Objection[]): string {
  const { finding, stays } = objections.find((each) => !each.stays) ?? objections[0]!;
  const { code, severity, file, message } = finding;
  if (stays) return `the ${code} finding would stay after the repair`;
  return `the repair would bring a new ${severity === 'info' ? 'finding' : severity} in ${file}: ${message.replace(/\.$/, '')} [${code}]`;
}
