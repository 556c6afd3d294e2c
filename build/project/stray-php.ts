import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Project } from '../config/project.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { relative } from '../shared/paths.ts';
import { storeAround } from '../store/files/index.ts';

/** `setup:di:compile` loads every PHP class that it finds below a module's folder, whatever the module. */
export function strayPhpWarnings({ root: module }: Project, out: string): Diagnostic[] {
  const store = storeAround(module);
  if (!store || !/^(app\/code|vendor)\//.test(relative(store, module))) return [];
  const warnings: Diagnostic[] = [];
  if (existsSync(path.join(module, 'node_modules/magemix'))) {
    warnings.push({
      file: path.join(module, 'node_modules'),
      message: 'This folder holds PHP classes, which "setup:di:compile" would compile as part of the module.',
      fix: `Delete it, take magemix out of this package.json, and run "magemix init" in ${store} for one install there.`,
    });
  }
  if (out.startsWith(module + path.sep) && existsSync(path.join(module, 'registration.php'))) {
    warnings.push({
      file: out,
      message:
        'This is a second copy of the module inside the first, and "setup:di:compile" would read both.',
      fix: 'Give --out a folder outside the module.',
    });
  }
  return warnings;
}
