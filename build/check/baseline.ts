import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../shared/errors.ts';
import { decode } from '../shared/text-file.ts';
import type { Finding } from './rule.ts';

const VERSION = 1;
const TEXT_FIELDS = ['area', 'file', 'code', 'target', 'mixin', 'module', 'message'] as const;

/** An accepted finding. It has no line, so that an edit above it does not bring it back. */
export interface Entry extends Pick<Finding, 'file' | 'code' | 'target' | 'mixin' | 'module' | 'message'> {
  area: string;
}

const ENTRIES = v.array(
  v.object({
    area: v.string(),
    file: v.string(),
    code: v.string(),
    target: v.optional(v.string()),
    mixin: v.optional(v.string()),
    module: v.optional(v.string()),
    message: v.string(),
  }),
);

export function entryFor(area: string, { file, code, target, mixin, module, message }: Finding): Entry {
  return { area, file, code, target, mixin, module, message };
}

export function readBaseline(file: string): Entry[] {
  const refuse = (fact: string): UsageError => new UsageError(`The baseline ${file} ${fact}`);
  const remedy = 'Restore it, or delete it and run with --update-baseline.';
  if (!existsSync(file)) throw refuse('does not exist. Create it with --update-baseline.');

  let data: { version?: unknown; findings?: unknown } | null;
  try {
    data = JSON.parse(decode(readFileSync(file)));
  } catch (error) {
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
  const findings = entries
    .map((entry) => ({ entry, key: keyOf(entry) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ entry }) => entry);
  const destination = existsSync(file) ? realpathSync(file) : file;
  const draft = `${destination}.${randomUUID()}.tmp`;
  mkdirSync(path.dirname(destination), { recursive: true });
  try {
    writeFileSync(draft, `${JSON.stringify({ version: VERSION, findings }, undefined, 2)}\n`, { flag: 'wx' });
    renameSync(draft, destination);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Each entry accepts one finding, so a second fault of the same kind in the same file is still new. */
export function applyBaseline(
  area: string,
  findings: Finding[],
  entries: Entry[],
): { fresh: Finding[]; stale: Entry[] } {
  const unused = new Map<string, Entry[]>();
  for (const entry of entries) unused.set(keyOf(entry), [...(unused.get(keyOf(entry)) ?? []), entry]);
  const fresh = findings.filter((finding) => !unused.get(keyOf(entryFor(area, finding)))?.pop());
  return { fresh, stale: [...unused.values()].flat() };
}

function keyOf(entry: Entry): string {
  return TEXT_FIELDS.map((field) => entry[field] ?? '').join('\0');
}
