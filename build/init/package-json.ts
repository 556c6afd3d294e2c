import path from 'node:path';
import { isTable } from '../shared/loader-config.ts';
import { encodingOf, readJsonIfSound } from '../shared/text-file.ts';
import { findInstallation, specFor } from './installation.ts';
import type { Scaffold } from './scaffold.ts';

/** What `npm init` writes, which nobody chose. */
const PLACEHOLDER_TEST = 'echo "Error: no test specified" && exit 1';

type Table = Record<string, string>;

interface PackageJson {
  scripts?: Table;
  dependencies?: Table;
  devDependencies?: Table;
}

export interface Wanted {
  /** These two are for a new file only. */
  name: string;
  type?: 'module' | undefined;
  scripts: Table;
}

export function addPackageJson(scaffold: Scaffold, { name, type, scripts }: Wanted): void {
  const bytes = scaffold.readBytes('package.json');
  if (bytes) return complete(scaffold, bytes, scripts);
  const created = { name, private: true, type, scripts, devDependencies: missingDependencies(scaffold, {}) };
  scaffold.add('package.json', `${JSON.stringify(created, null, 2)}\n`);
}

export function dependsOnMagemix(folder: string): boolean {
  const data: PackageJson | undefined = readJsonIfSound(path.join(folder, 'package.json'));
  return Boolean(data?.devDependencies?.magemix ?? data?.dependencies?.magemix);
}

function complete(scaffold: Scaffold, bytes: Buffer, wanted: Table): void {
  scaffold.keep('package.json');
  if (encodingOf(bytes) === 'windows-1252')
    return scaffold.note('Save package.json as UTF-8, then run init again.');
  const text = bytes.toString();
  const existing = parse(text);
  if (!existing) return scaffold.note('package.json is not valid. Repair it, then run init again.');

  const scripts = missingScripts(scaffold, existing.scripts ?? {}, wanted);
  const devDependencies = missingDependencies(scaffold, {
    ...existing.dependencies,
    ...existing.devDependencies,
  });
  const additions = Object.entries({ scripts, devDependencies }).filter(
    ([, table]) => Object.keys(table).length > 0,
  );
  if (additions.length === 0) return;

  const format = formatterLike(text);
  if (format(existing) !== text) {
    const lacking = JSON.stringify(Object.fromEntries(additions));
    return scaffold.note(`package.json has a layout that an edit would disturb. Add to it: ${lacking}`);
  }
  const merged = additions.map(([key, table]) => [key, { ...existing[key as keyof PackageJson], ...table }]);
  scaffold.update('package.json', format({ ...existing, ...Object.fromEntries(merged) }));
  const names = additions.map(([key, table]) => `${key} (${Object.keys(table).join(', ')})`);
  scaffold.note(`package.json gained ${names.join(' and ')}.`);
}

function missingScripts(scaffold: Scaffold, scripts: Table, wanted: Table): Table {
  const missing: Table = {};
  for (const [name, command] of Object.entries(wanted)) {
    const present = scripts[name];
    if (present === undefined || present === PLACEHOLDER_TEST) missing[name] = command;
    else if (!String(present).includes(command.split(' ')[0]!)) {
      scaffold.note(`package.json has its own "${name}" script. For this project, run: npx ${command}`);
    }
  }
  return missing;
}

function missingDependencies(scaffold: Scaffold, present: Table): Table {
  const installation = findInstallation();
  const missing: Table = {};
  if (!('magemix' in present)) missing.magemix = specFor(installation, scaffold);
  for (const name of ['typescript', 'vitest']) {
    if (!(name in present)) missing[name] = installation.devDependencies[name]!;
  }
  return missing;
}

function parse(text: string): PackageJson | undefined {
  try {
    const data = JSON.parse(text.trim()) as PackageJson;
    const tables = [data.scripts, data.dependencies, data.devDependencies];
    return isTable(data) && tables.every((table) => table === undefined || isTable(table)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Prints with the indentation, line endings and surrounding space of `text`. */
export function formatterLike(text: string): (data: object) => string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? (text.includes('{"') ? '' : '  ');
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const before = text.slice(0, text.indexOf('{'));
  const after = text.slice(text.lastIndexOf('}') + 1);
  return (data) => before + JSON.stringify(data, null, indent).replaceAll('\n', newline) + after;
}
