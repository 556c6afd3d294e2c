import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { openStore } from '../../build/store/index.ts';
import type { Store } from '../../build/store/model.ts';
import { makeFolder } from './folders.ts';

/** A small store with a case for each rule of merging and loading. */
export const LAB: string = fileURLToPath(new URL('../fixtures/lab', import.meta.url));

export type Tree = Record<string, string | Buffer>;

export interface TreeOptions {
  /** Load order and details. Modules that only the paths name follow, in order of first mention. */
  modules?: Record<string, { enabled?: boolean; sequence?: string[] }>;
  /** Themes by `area/Vendor/name`, each with its parent. They are in `app/design/area/Vendor/name`. */
  themes?: Record<string, string | undefined>;
  /** False leaves out `app/etc/config.php`. */
  configPhp?: boolean;
}

/**
 * Writes a tiny Magento tree and opens it. A path that starts with a module's name is in that module, whose
 * `registration.php`, `module.xml` and line in `config.php` are written too. Others are below the root.
 *
 * @example
 * makeStore({
 *   'Acme_Core/view/base/web/js/cart.js': 'define({});',
 *   'Acme_Fix/view/frontend/requirejs-config.js': mixinConfig({ 'Acme_Core/js/cart': { 'Acme_Fix/js/mixin': true } }),
 * });
 */
export function makeStore(files: Tree, options?: TreeOptions): Store {
  return openStore(makeTree(files, options));
}

/** As `makeStore`, but it gives the root without opening it. */
export function makeTree(
  files: Tree,
  { modules = {}, themes = {}, configPhp = true }: TreeOptions = {},
): string {
  const root = makeFolder('magemix-store-');
  const named = Object.keys(files).flatMap((file) => (pathInStore(file) === file ? [] : file.split('/')[0]!));
  const names = [...new Set([...Object.keys(modules), ...named])];

  const tree: Tree = {};
  for (const name of names) {
    tree[`${name}/registration.php`] = registration(name);
    tree[`${name}/etc/module.xml`] = moduleXml(name, modules[name]?.sequence);
  }
  for (const [name, parent] of Object.entries(themes)) {
    tree[`app/design/${name}/registration.php`] = registration(name);
    tree[`app/design/${name}/theme.xml`] = `<theme>${parent ? `<parent>${parent}</parent>` : ''}</theme>`;
  }
  if (configPhp) {
    const lines = names.map((name) => `        '${name}' => ${modules[name]?.enabled === false ? 0 : 1},\n`);
    tree['app/etc/config.php'] = `<?php\nreturn [\n    'modules' => [\n${lines.join('')}    ]\n];\n`;
  }
  for (const [name, content] of [...Object.entries(tree), ...Object.entries(files)]) {
    const file = path.join(root, pathInStore(name));
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
  return root;
}

export function pathInStore(file: string): string {
  return file.replace(/^([A-Z][A-Za-z\d]*)_(\w+)\//, 'app/code/$1/$2/');
}

/** The text of a `requirejs-config.js` with these mixins, and any other keys. */
export function mixinConfig(mixins: Record<string, Record<string, unknown>>, others: object = {}): string {
  return `var config = ${JSON.stringify({ ...others, config: { mixins } }, null, 4)};\n`;
}

/** Of a module, or of a theme if the name is `area/Vendor/name`. */
export function registration(name: string): string {
  const type = name.includes('/') ? 'THEME' : 'MODULE';
  return `<?php\nuse Magento\\Framework\\Component\\ComponentRegistrar;\n\nComponentRegistrar::register(ComponentRegistrar::${type}, '${name}', __DIR__);\n`;
}

export function moduleXml(name: string, sequence: string[] = []): string {
  const list = sequence.map((each) => `            <module name="${each}"/>\n`).join('');
  return `<?xml version="1.0"?>\n<config>\n    <module name="${name}">\n        <sequence>\n${list}        </sequence>\n    </module>\n</config>\n`;
}
