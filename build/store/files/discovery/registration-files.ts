import path from 'node:path';
import { isBuildError, isSyntaxError, unless } from '../../../shared/errors.ts';
import type { StoreFault } from '../../model.ts';
import { inside, type Files } from '../disk.ts';
import { readPhpFile } from './php-file.ts';

/** Where Magento looks for components that Composer did not install, unless the store has its own list. */
const USUAL_PATTERNS = [
  'app/code/*/*/registration.php',
  'app/design/*/*/*/registration.php',
  'app/i18n/*/*/registration.php',
];

/** The PHP files that a request loads at its start, among which are all that register a module or theme. */
export function registrationFiles(
  root: string,
  vendor: string,
  files: Files,
  faults: StoreFault[],
): string[] {
  function listIn(file: string): string[] | undefined {
    const returned = readPhpFile(file, files, faults)?.returned;
    return returned instanceof Map ? [...returned.values()].filter(isString) : undefined;
  }

  const installed = listIn(path.join(vendor, 'composer/autoload_files.php')) ?? [
    ...files
      .subfolders(vendor)
      .flatMap((folder) => files.subfolders(folder))
      .flatMap((folder) => packageFiles(folder, files)),
    ...(autoloaded(root, files) ?? []),
  ];
  // Packages that were added without Composer are sometimes wired into its entry point.
  const wired = readPhpFile(path.join(vendor, 'autoload.php'), files, faults)?.includes ?? [];
  const patterns = listIn(path.join(root, 'app/etc/registration_globlist.php')) ?? USUAL_PATTERNS;
  return [
    ...[...installed, ...wired].map((file) => path.resolve(vendor, file)).filter((file) => files.has(file)),
    ...patterns.flatMap((pattern) => glob(root, pattern, files)),
  ];
}

export function vendorFolder(root: string, files: Files): string {
  const configured: unknown = manifestOf(root, files)?.config?.['vendor-dir'];
  if (isString(configured)) return path.resolve(root, configured);
  const returned = readPhpFile(path.join(root, 'app/etc/vendor_path.php'), files, [])?.returned;
  return path.resolve(root, isString(returned) ? returned : 'vendor');
}

/** The files that match a pattern in which `*` stands for any folder's name. */
export function glob(from: string, pattern: string, files: Files): string[] {
  const [first, ...rest] = pattern.split(/(?<=^|[/\\])\*[/\\]/);
  let found = [path.resolve(from, first!)];
  for (const part of rest)
    found = found.flatMap((folder) => files.subfolders(folder)).map((folder) => path.join(folder, part));
  return found.filter((file) => files.has(file));
}

/** Test fixtures in a package register modules too, so only what Composer would load counts. */
function packageFiles(folder: string, files: Files): string[] {
  const listed = autoloaded(folder, files);
  if (listed) return listed;
  const own = path.join(folder, 'registration.php');
  if (files.has(own)) return [own];
  return ['*/registration.php', 'src/*/registration.php']
    .flatMap((pattern) => glob(folder, pattern, files))
    .filter((file) => !/(^|[/\\])(tests?|dev|_files|fixtures?)[/\\]/i.test(path.relative(folder, file)));
}

function autoloaded(folder: string, files: Files): string[] | undefined {
  const manifest = manifestOf(folder, files);
  if (!manifest) return undefined;
  const listed: unknown = manifest.autoload?.files;
  return Array.isArray(listed) ? listed.filter(isString).map((file) => path.join(folder, file)) : [];
}

function manifestOf(folder: string, files: Files): Record<string, any> | undefined {
  return unless([isBuildError, isSyntaxError], () => JSON.parse(files.read(inside(folder, 'composer.json'))));
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}
