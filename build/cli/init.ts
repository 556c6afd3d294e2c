import path from 'node:path';
import { initProject, placeInStore, type InitResult } from '../init/index.ts';
import { shortPath } from '../shared/format-diagnostic.ts';
import { storeAround } from '../store/files/index.ts';
import { defineCommand } from './command.ts';

export default defineCommand({
  operands: { help: '[DIR]', most: 1 },
  flags: {
    module: { value: 'Vendor_Name', help: "The module's name. An existing module's is read from it" },
    theme: { value: 'Vendor/name', help: 'Start a theme. Write adminhtml/Vendor/name for one of the admin' },
    parent: { value: 'Vendor/name', help: "The new theme's parent (default: Magento/luma)" },
    tests: { help: 'Set up only tests, for hand-written code' },
  },

  run(options, [dir = '.']) {
    const result = initProject(dir, options);
    const scripts = options.tests ? ['npm test'] : ['npm test', 'npm run build'];
    const next = [...enter(shortPath(result.installRoot)), 'npm install', ...(result.module ? scripts : [])];
    console.log(
      [
        `Set up ${result.module ?? 'one install for all modules and themes'} in ${shortPath(dir)}`,
        ...result.created.map((file) => `  wrote    ${file}`),
        ...result.amended.map((file) => `  added to ${file}`),
        ...result.kept.map((file) => `  kept     ${file}`),
        ...result.notes.map((note) => `\n${note}`),
        `\nNext: ${next.join(' && ')}`,
        ...(options.tests ? [] : laterSteps(result, dir)),
      ].join('\n'),
    );
    return 0;
  },
});

function laterSteps({ module, installRoot }: InitResult, dir: string): string[] {
  if (!module)
    return ['Then run "npx magemix init DIR" or "npx magemix migrate --project DIR" for each module.'];
  if (installRoot !== path.resolve(dir) || storeAround(installRoot)) return [];
  return [`To put it in a store: npx magemix build --out STORE/${placeInStore(module)}`];
}

function enter(folder: string): string[] {
  return folder === '.' ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`];
}
