import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { BASELINE_FILE } from '../config/load.ts';
import { fileInTheWay } from '../output/conflicts.ts';
import { Disk, hashOf } from '../output/disk.ts';
import { generatedIn } from '../output/index.ts';
import { MANIFEST } from '../output/paths.ts';
import { BuildError } from '../shared/errors.ts';
import type { OutputFile } from '../shared/output-file.ts';
import { MODULE_FOLDER, readFolder } from './module-folder.ts';
import { listSources } from './source-files.ts';

/** A project's folder that has one of these may be a module or theme itself. */
const MARKS = /^(registration\.php|theme\.xml|etc|view|web|i18n|[A-Z][A-Za-z\d]*_\w+)$/;

const READ_BY_MAGENTO = /\.(php|phtml|xml)$|^(view|web|i18n|[A-Z][A-Za-z\d]*_\w+)\//;

/** What serves only to develop, by path below the project. Hidden files there hold settings and secrets. */
const LEFT_OUT = [
  /^\./,
  /^(test|Test\/Js|coverage)$/,
  /^(package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-.*\.yaml|yarn\.lock|bun\.lockb?|magemix-.*\.tgz)$/,
  /^(tsconfig.*\.json|vite(st)?\.config\.\w+)$/,
  /^(vendor|auth\.json|composer\.lock)$/,
  /\.([cm]?ts|tsx|tsbuildinfo)(\.map)?$/,
];

/**
 * The hand-written files of a project whose folder is the module or theme, which a build into another folder has to
 * bring along. Empty for a project that only holds sources.
 */
export function readOwnFiles(root: string, out: string, visited: Set<string>): Map<string, Buffer> {
  if (!readdirSync(root).some((name) => MARKS.test(name))) return new Map();
  // Some modules keep their PHP classes in src.
  const isOnlySource = !listSources(path.join(root, 'src')).files.some((file) =>
    /\.(php|phtml|xml)$/.test(file),
  );
  const isLeftOut = (name: string): boolean =>
    LEFT_OUT.some((pattern) => pattern.test(name)) ||
    [MODULE_FOLDER, BASELINE_FILE].includes(name) ||
    (name === 'src' && isOnlySource) ||
    path.join(root, name) === out ||
    existsSync(path.join(root, name, MANIFEST));

  const isGenerated = generatedIn(root);
  const files = [...readFolder(root, visited, isLeftOut)].filter(
    ([name, bytes]) => !isGenerated(name, bytes),
  );
  return new Map(files.some(([name]) => READ_BY_MAGENTO.test(name)) ? files : []);
}

/** The whole module: what a build in place would write, and the files that are there already. */
export function withOwnFiles(built: OutputFile[], own: Map<string, Buffer>, root: string): OutputFile[] {
  const files = new Map<string, OutputFile>(
    [...own].map(([name, content]) => [name, { path: name, content }]),
  );
  for (const { path: name, content, amended } of built) {
    const bytes = own.get(name);
    if (bytes && !amended && hashOf(bytes) !== hashOf(content)) {
      throw new BuildError(fileInTheWay(new Disk(root), name, false));
    }
    files.set(name, { path: name, content });
  }
  return [...files.values()];
}
