import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { PageArea } from '../shared/areas.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { isFile } from '../shared/paths.ts';
import { evaluate } from './evaluate.ts';
import { readExtended } from './extends.ts';
import { locateFaults } from './faults.ts';
import type { ThemeConfig, UserConfig } from './index.ts';
import { readLists } from './lists.ts';
import { readLoaderOptions } from './loader-options.ts';
import type { Project } from './project.ts';
import { faultsInShape } from './schema.ts';

export const CONFIG_FILE = 'requirejs-config.ts';

/** Beside the configuration: the checker's findings that do not fail a build. */
export const BASELINE_FILE = 'magemix-baseline.json';

/** Runs and checks the `requirejs-config.ts` in `root`. Each call reads it, and its local imports, afresh. */
export async function loadProject(root: string): Promise<Project> {
  root = path.resolve(root);
  const configFile = path.join(root, CONFIG_FILE);
  if (!isFile(configFile)) throw new UsageError(whyMissing(root));

  const { value, code, inputs } = await evaluate(configFile);
  if (value === undefined) {
    const fix = "Write export default defineConfig({ module: 'Vendor_Name' }).";
    throw new BuildError({ file: configFile, message: 'The configuration has no default export.', fix });
  }
  const faults = faultsInShape(value);
  if (faults.length > 0) throw new BuildError(...locateFaults(configFile, faults));

  const given = value as UserConfig | ThemeConfig;
  const theme =
    'theme' in given ? { area: given.theme.split('/')[0] as PageArea, parent: given.parent } : undefined;
  const config: UserConfig = 'theme' in given ? { ...given, module: given.theme } : given;
  if (theme && config.module === `${theme.area}/${theme.parent}`) {
    faults.push({
      at: ['parent'],
      message: 'parent is this theme itself.',
      fix: 'Name another, or remove it.',
    });
  }
  const loader = readLoaderOptions(config, code, faults);
  const extended = readExtended(config, theme, root, faults);
  const project: Project = {
    root,
    configFile,
    configInputs: [...inputs, ...extended.map(({ file }) => file)],
    module: config.module,
    ...(theme && { theme }),
    ...readLists(config, theme, root, faults),
    loader: theme ? { ...loader, frontend: {}, [theme.area]: loader.frontend } : loader,
    ...(extended.length > 0 && { extends: extended }),
    external: [...(config.external ?? [])],
    bundle: config.bundle ?? false,
    minify: config.minify ?? false,
    sourcemap: config.sourcemap ?? true,
  };
  if (faults.length > 0) throw new BuildError(...locateFaults(configFile, faults));
  return project;
}

function whyMissing(root: string): string {
  const start = 'To start a project, run: magemix init DIR --module Vendor_Name';
  if (!existsSync(root)) return `The folder ${root} does not exist. ${start}`;
  if (!statSync(root).isDirectory()) return `${root} is a file. Give the folder that holds ${CONFIG_FILE}.`;
  return `There is no ${CONFIG_FILE} in ${root}. ${start}`;
}
