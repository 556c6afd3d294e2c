import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Project } from '../../config/project.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { relative } from '../../shared/paths.ts';
import { findSource, isPath, type Host } from '../load/host.ts';
import { RUNTIME } from '../runtime.ts';
import { amdIdTest } from './amd-ids.ts';
import { idOf, SCRIPT_EXTENSION, servedId, sourcePathOf } from './locations.ts';
import { findPackage, isInPackage, isListed, packageNameOf } from './packages.ts';

export const RAW = '?raw';

/** These look like Magento's ids, but are also what people call a `paths` alias: `lib/money`, `Utils/money`. */
const MAY_BE_ALIAS = /^((lib|js)\/|[A-Z][^/_]*(\/|$))/;

/** What an import turns out to be. */
export type Resolution =
  | { kind: 'amd'; id: string; warning?: Diagnostic }
  | { kind: 'source'; file: string }
  /** A file for a loader plugin, such as `text!./card.html`. */
  | { kind: 'asset'; plugin: string; file: string }
  | { kind: 'package'; specifier: string; importer: string; name: string; aliased?: string | undefined }
  | { kind: 'helpers' }
  | ({ kind: 'error' } & Diagnostic);

export type Resolve = (specifier: string, importer: string) => Promise<Resolution>;

export function createResolver(project: Project, host: Host, inputs: Set<string>): Resolve {
  const isAmdId = amdIdTest(project);

  return async (specifier, importer) => {
    if (specifier === RUNTIME) return { kind: 'helpers' };

    const [, plugin, resource = specifier] = specifier.match(/^([^!]*!)(.*)$/) ?? [];
    const own = ownSource(project, resource, plugin);
    if (own) return plugin ? { kind: 'asset', plugin, file: own } : { kind: 'source', file: own };
    const isAmd =
      !/^\.\.?(\/|$)/.test(resource) && !(plugin && /^[@#~]/.test(resource)) && isAmdId(specifier);
    if (isAmd && (plugin || !MAY_BE_ALIAS.test(specifier))) return amdId(specifier);

    const query = resource.endsWith(RAW) ? RAW : '';
    const file = await host.resolve(resource.slice(0, resource.length - query.length), importer, inputs);
    const isCode = file !== undefined && !/\.d\.[cm]?ts$/.test(file);
    if (isAmd && (!isCode || findPackage(specifier, importer))) return amdId(specifier);
    if (!isCode) return unresolved(specifier, resource, importer);

    const served = servedId(project, file);
    if (served) return { kind: 'amd', id: `${query ? 'text!' : (plugin ?? '')}${served}` };
    if (plugin) return { kind: 'asset', plugin, file };
    if (query) return { kind: 'source', file: file + query };
    if (/\.(css|less|s[ac]ss)$/.test(file)) {
      const fix = 'Put it in module/view/frontend/web/css, and add it in layout XML or _module.less.';
      return { kind: 'error', message: `A script cannot import the stylesheet "${specifier}".`, fix };
    }

    const local = relative(project.root, file);
    const isInstalled = local.split('/').includes('node_modules');
    if (
      isInstalled ||
      (!isPath(specifier) && isInPackage(file, specifier, importer)) ||
      file.endsWith('.cjs')
    ) {
      const name = isPath(specifier) ? local.replace(/^.*node_modules\//, '') : specifier;
      const aliased = isPath(specifier) || isInPackage(file, specifier, importer) ? undefined : file;
      return { kind: 'package', specifier, importer, name, aliased };
    }
    if (
      !path.isAbsolute(file) ||
      SCRIPT_EXTENSION.test(file) ||
      file.endsWith('.json') ||
      host.loadsAnything
    ) {
      return { kind: 'source', file };
    }
    const fix = `For its text, import "text!${specifier}" or "${specifier}${RAW}".`;
    return { kind: 'error', message: `"${specifier}" is not a script.`, fix };
  };
}

/** The source behind one of the project's own ids. An id from the configuration may have one for each area, and so has none. */
export function ownSource(project: Project, id: string, plugin?: string): string | undefined {
  const wanted = !Object.values(project.ids).includes(id) && sourcePathOf(project, id);
  const file = wanted && findSource(wanted);
  return file && (plugin || SCRIPT_EXTENSION.test(file)) && idOf(project, file) === id ? file : undefined;
}

function amdId(id: string): Resolution {
  if (!/^[A-Z]\w*_\w+\/.*\.js$|^mage\/.*\.js$/.test(id) || id.includes('!')) return { kind: 'amd', id };
  const message = `RequireJS takes "${id}" for an address relative to the page, as it ends in ".js".`;
  return { kind: 'error', message, fix: `Import "${id.slice(0, -'.js'.length)}".` };
}

function unresolved(specifier: string, resource: string, importer: string): Resolution {
  const error = (message: string, fix: string): Resolution => ({ kind: 'error', message, fix });
  const name = packageNameOf(specifier);

  if (isPath(resource)) return error(`There is no file for "${specifier}".`, 'Check the path.');
  // Rolldown carries the functions that lowered syntax calls.
  if (name === '@oxc-project/runtime') return { kind: 'package', specifier, importer, name: specifier };
  if (findPackage(specifier, importer)) {
    return error(
      `The package "${name}" has no "${specifier}" for browsers.`,
      'Check the path against its "exports".',
    );
  }
  if (isBuiltin(specifier)) {
    return error(`"${specifier}" is part of Node, and this code runs in a browser.`, 'Remove the import.');
  }
  if (isListed(specifier, importer, 'dependencies', 'devDependencies')) {
    return error(`The package "${name}" is in package.json, but is not installed.`, 'Run "npm install".');
  }

  const message = `"${specifier}" is neither an installed package nor an id of stock Magento.`;
  const fix = 'Install it, or list it under "external" in requirejs-config.ts if the store provides it.';
  if (/^[@#~]|:/.test(specifier)) return error(message, fix);
  return { kind: 'amd', id: specifier, warning: { message: `${message} It is left to RequireJS.`, fix } };
}
