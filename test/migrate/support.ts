import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import type { Place } from '../../build/migrate/script/place.ts';
import { typeFaultsIn } from '../../build/migrate/types/tsc.ts';
import { Builder } from '../../build/project/builder.ts';
import { makeProject, REPOSITORY } from '../support/project.ts';
import { mixinConfig, moduleXml } from '../support/store.ts';

export const ID = 'Acme_Fix/js/mixin';

/** The place of a mixin that has no neighbours and no aliases. */
export const PLACE: Place = {
  id: ID,
  hasOpenTarget: true,
  detached: new Set(),
  whyOtherId: () => undefined,
  isRemapped: () => false,
  isLocked: () => false,
};

export const WRAPPER = readFileSync(
  path.join(REPOSITORY, 'build/testing/stand-ins/mage/utils/wrapper.js'),
  'utf8',
);

/** What a build makes of a source. */
export async function compile(source: string): Promise<string> {
  const project = makeProject({
    'requirejs-config.ts': `export default { module: 'Acme_Fix', entries: ['./src/mixin.ts'] }`,
    'src/mixin.ts': source,
  });
  const { files } = await new Builder({ project }).draft();
  return String(files.find((file) => file.path.endsWith('/mixin.js'))!.content);
}

/**
 * Runs a script as RequireJS would, then `probe`, which sees its export as `value`. A dependency is its own id.
 * The result is JSON, so that it can be compared across realms.
 */
export function observe(code: string, probe: string): { dependencies: string[]; result: unknown } {
  const context = vm.createContext({});
  vm.runInContext(
    `var window = globalThis, value, dependencies;
    function define(...args) {
      const factory = args.pop(), wrapper = value;
      dependencies = args.find(Array.isArray) ?? [];
      const values = dependencies.map((id) => (id === 'mage/utils/wrapper' ? wrapper : id));
      value = typeof factory === 'function' ? factory.apply(undefined, values) : factory;
    }`,
    context,
  );
  vm.runInContext(`${WRAPPER}; window.wrapperForProbe = value;`, context);
  vm.runInContext(code, context);
  return JSON.parse(
    vm.runInContext(`JSON.stringify({ dependencies, result: (() => { ${probe} })() })`, context),
  );
}

export const CART = 'Acme_Core/js/cart';
export const WEB = 'view/frontend/web/js';
export const CORE = {
  'Acme_Core/view/base/web/js/cart.js': 'define(function () { return { add: function () {} } });',
};
export const plain = (body = '') =>
  `define([], function () {\n    'use strict';\n\n    return function (cart) {\n        ${body}\n        return cart;\n    };\n});\n`;

export function typeFaults(folder: string) {
  if (mkdirSync(path.join(folder, 'node_modules'), { recursive: true })) {
    symlinkSync(REPOSITORY, path.join(folder, 'node_modules/magemix'), 'junction');
    symlinkSync(
      path.join(REPOSITORY, 'node_modules/vitest'),
      path.join(folder, 'node_modules/vitest'),
      'junction',
    );
  }
  return typeFaultsIn(folder);
}

export function makeModule(files: Record<string, string | Buffer>, ids: string[] = ['Acme_Fix/js/a']) {
  const config = mixinConfig({ [CART]: Object.fromEntries(ids.map((id) => [id, true])) });
  return makeProject({
    'etc/module.xml': moduleXml('Acme_Fix'),
    'view/frontend/requirejs-config.js': config,
    ...files,
  });
}
