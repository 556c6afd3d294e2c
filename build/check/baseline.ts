import { existsSync, readFileSync } from 'node:fs';
import * as v from 'valibot';
import { writeAtomically } from '../shared/atomic-write.ts';
import { compare } from '../shared/collections.ts';
import { isFileError, UsageError } from '../shared/errors.ts';
import { decode } from '../shared/text-file.ts';
import type { CheckedView } from './merge.ts';
import type { Finding } from './rule.ts';

const VERSION = 1;

/** An accepted finding. It has no line, so that an edit above it does not bring it back. */
export interface Entry extends Pick<Finding, 'file' | 'code' | 'target' | 'mixin' | 'module' | 'message'> {
  area: string;
  /** Missing in the first baselines. */
  severity?: string | undefined;
}

const ENTRIES = v.array(
  v.object({
    area: v.string(),
    file: v.string(),
    code: v.string(),
    target: v.optional(v.string()),
    mixin: v.optional(v.string()),
    module: v.optional(v.string()),
    severity: v.optional(v.string()),
    message: v.string(),
  }),
);

export function entryFor(
  area: string,
  { file, code, target, mixin, module, severity, message }: Finding,
): Entry {
  return { area, file, code, target, mixin, module, severity, message };
}

/** The entries that accept all of these. Views of one area share an entry where they word a finding alike. */
export function entriesFor(checked: CheckedView[]): Entry[] {
  const entries = new Map<string, Entry[]>();
  for (const { view, findings } of checked) {
    const own = findings.map((finding) => entryFor(view.area, finding));
    for (const [key, same] of Map.groupBy(own, (entry) => JSON.stringify(entry))) {
      if (same.length > (entries.get(key)?.length ?? 0)) entries.set(key, same);
    }
  }
  return [...entries.values()].flat();
}

export function readBaseline(file: string): Entry[] {
  const refuse = (fact: string): UsageError => new UsageError(`The baseline ${file} ${fact}`);
  const remedy = 'Restore it, or delete it and run with --update-baseline.';
  if (!existsSync(file)) throw refuse('does not exist. Create it with --update-baseline.');

  let data: { version?: unknown; findings?: unknown } | null;
  try {
    data = JSON.parse(decode(readFileSync(file)));
  } catch (error) {
    if (!(error instanceof SyntaxError) && !isFileError(error)) throw error;
    const { message } = error as Error;
    throw refuse(
      error instanceof SyntaxError ? `is not valid JSON. ${remedy}` : `cannot be read: ${message}`,
    );
  }
  if (typeof data?.version === 'number' && data.version !== VERSION) {
    throw refuse(`has format version ${data.version}, and this magemix reads version ${VERSION}.`);
  }
  const entries = v.safeParse(ENTRIES, data?.findings);
  if (data?.version !== VERSION || !entries.success) throw refuse(`is not a list of findings. ${remedy}`);
  return entries.output;
}

/** Replaces the file in one step, so that an interrupted run leaves the old one whole. */
export function writeBaseline(file: string, entries: Entry[]): void {
  const keyOf = (entry: Entry): string => `${subjectOf(entry)}\0${entry.message}`;
  const findings = entries.toSorted((a, b) => compare(keyOf(a), keyOf(b)));
  writeAtomically(file, `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`);
}

/** Each entry accepts one finding, so a second fault of the same kind in the same file is still new. */
export function applyBaseline(
  area: string,
  findings: Finding[],
  entries: Entry[],
): { fresh: Finding[]; stale: Entry[] } {
  const unused = Map.groupBy(entries, subjectOf);
  const isAccepted = (finding: Finding, matches: typeof isReworded): boolean => {
    const candidates = unused.get(subjectOf({ ...finding, area })) ?? [];
    const index = candidates.findIndex((entry) => matches(entry, finding));
    return index >= 0 && candidates.splice(index, 1).length > 0;
  };
  const fresh = findings
    .filter((finding) => !isAccepted(finding, (entry) => entry.message === finding.message))
    .filter((finding) => !isAccepted(finding, isReworded));
  return { fresh, stale: [...unused.values()].flat() };
}

/** Each view is held against the whole baseline, so an entry is stale only if none of them has a use for it. */
export function applyBaselineToViews(
  checked: CheckedView[],
  entries: Entry[],
): { fresh: CheckedView[]; stale: Entry[] } {
  const applied = checked.map(({ view, findings }) => ({
    view,
    ...applyBaseline(view.area, findings, entries),
  }));
  return {
    fresh: applied.map(({ view, fresh }) => ({ view, findings: fresh })),
    stale: entries.filter((entry) => applied.every(({ stale }) => stale.includes(entry))),
  };
}

function subjectOf({ area, file, code, target, mixin, module }: Entry): string {
  return [area, file, code, target, mixin, module].join('\0');
}

/** A later release may word a finding differently. It is the same one if it is about the same names. */
function isReworded(entry: Entry, finding: Finding): boolean {
  const names = [finding.target, finding.mixin, finding.module, ...namesIn(finding.message)];
  const isAsGrave = (entry.severity ?? finding.severity) === finding.severity;
  return isAsGrave && namesIn(entry.message).every((name) => names.includes(name));
}

/** Which modules and pages suffer changes with the rest of the store, while the fault stays the same. */
const IMPACT = / (?:So [^]* never loads?\b|The file loads on )[^]*/;

/** What a message quotes, and its ids and modules. */
function namesIn(message: string): string[] {
  return Array.from(
    message.replace(IMPACT, '').matchAll(/"([^"]*)"|[\w.@-]+[/_][\w./@-]*\w/g),
    ([id, quoted]) => quoted ?? id,
  );
}
