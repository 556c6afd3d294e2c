import { readFileSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { Builder } from '../../build/project/builder.ts';
import { makeProject, REPOSITORY } from '../support/project.ts';

export const ID = 'Acme_Fix/js/mixin';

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
