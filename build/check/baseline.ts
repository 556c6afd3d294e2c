import { existsSync, readFileSync } from 'node:fs';
import * as v from 'valibot';
import { writeAtomically } from '../shared/atomic-write.ts';
import { compare } from '../shared/collections.ts';
import type { Severity } from '../shared/diagnostic.ts';
import { isFileError, UsageError } from '../shared/errors.ts';
import { decode } from '../shared/text-file.ts';
import { identityOf } from './identity.ts';
import { bySeverity } from './index.ts';
import type { CheckedView } from './merge.ts';
import { keepsNamesOf, namesSubjectOf } from './old-entries.ts';
import type { Finding } from './finding.ts';

/** An entry has all that version 0.1.0 wrote, so that release reads a new file as it reads its own. */
const VERSION = 1;

/** An accepted finding. It has no line, so that an edit above it does not bring it back. */
export interface Entry extends Pick<Finding, 'file' | 'code' | 'target' | 'mixin' | 'module' | 'message'> {
  area: string;
  /** Missing in the first baselines. The entry then accepts any severity. */
  severity?: Severity | undefined;
  /** Missing in the baselines of version 0.1.0. */
  subject?: string[] | undefined;
}

/** What a baseline needs to know of a finding. */
export type Fault = Omit<Entry, 'area'> & Pick<Finding, 'severity' | 'subject'>;

const ENTRIES = v.array(
  v.object({
    area: v.string(),
    file: v.string(),
    code: v.string(),
    target: v.optional(v.string()),
    mixin: v.optional(v.string()),
    module: v.optional(v.string()),
    subject: v.optional(v.array(v.string())),
    severity: v.optional(v.picklist(['error', 'warning', 'info'])),
    message: v.string(),
  }),
);

export function entryFor(
  area: string,
  { file, code, target, mixin, module, subject, severity, message }: Finding,
): Entry & Fault {
  return { area, file, code, target, mixin, module, subject, severity, message };
}

/** The entries that accept all of these. Views of one area share an entry where a finding is as grave in each. */
export function entriesFor(checked: CheckedView[]): (Entry & Fault)[] {
  const entries = new Map<string, (Entry & Fault)[]>();
  for (const { view, findings } of checked) {
    const own = findings.map((finding) => entryFor(view.area, finding));
    for (const [key, same] of Map.groupBy(own, (entry) => `${keyOf(entry)} ${entry.severity}`)) {
      if (same.length > (entries.get(key)?.length ?? 0)) entries.set(key, same);
    }
  }
  return [...entries.values()].flat();
}

/** A file that is missing or corrupt, or has another version, is a UsageError. So an update never overwrites a corrupt one. */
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
  const orderOf = ({ area, file, code, target, mixin, module, message }: Entry): string =>
    [area, file, code, target, mixin, module, message].join('\0');
  const findings = entries.toSorted((a, b) => compare(orderOf(a), orderOf(b)));
  writeAtomically(file, `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`);
}

type Match = (entry: Entry, finding: Fault) => boolean;

/** The closest first, so that an entry goes to its own finding, and not to a new one that is like it. */
const MATCHES: Match[] = [
  (entry, finding) =>
    entry.message === finding.message && (entry.severity ?? finding.severity) === finding.severity,
  isGraveEnough,
];

/** For the entries of version 0.1.0. One accepts any severity if it has none, or if the message is the same. */
const OLD_MATCHES: Match[] = [
  (entry, finding) => entry.message === finding.message,
  (entry, finding) => isGraveEnough(entry, finding) && keepsNamesOf(entry.message, finding),
  (entry, finding) => isGraveEnough(entry, finding) && namesSubjectOf(entry.message, finding),
];

/** Each entry accepts one finding, so a second fault of the same kind in the same file is still new. */
export function applyBaseline<Found extends Fault>(
  area: string,
  findings: Found[],
  entries: Entry[],
): { fresh: Found[]; stale: Entry[] } {
  // The gravest finding chooses first, and takes the mildest entry that is enough.
  const mildestFirst = entries.toSorted((a, b) => bySeverity(limitOf(a), limitOf(b)));
  const unused = Map.groupBy(mildestFirst, keyOf);
  const fresh = new Set(findings.toSorted((a, b) => bySeverity(b, a)));

  for (const matches of [...MATCHES, ...OLD_MATCHES]) {
    for (const finding of fresh) {
      const subject = OLD_MATCHES.includes(matches) ? undefined : finding.subject;
      const candidates = unused.get(keyOf({ ...finding, area, subject })) ?? [];
      const index = candidates.findIndex((entry) => matches(entry, finding));
      if (index < 0) continue;
      candidates.splice(index, 1);
      fresh.delete(finding);
    }
  }
  return { fresh: findings.filter((finding) => fresh.has(finding)), stale: [...unused.values()].flat() };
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

function keyOf(entry: Entry): string {
  return `${entry.area} ${identityOf(entry)}`;
}

function limitOf({ severity = 'error' }: Entry): { severity: Severity } {
  return { severity };
}

function isGraveEnough(entry: Entry, finding: Fault): boolean {
  return bySeverity(limitOf(entry), finding) >= 0;
}
