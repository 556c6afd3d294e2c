import path from 'node:path';
import { parseScript } from '../js/script.ts';
import { AREAS } from '../shared/areas.ts';
import { positionAt } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import { isFile } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { formatKeyPath, type Fault } from './faults.ts';
import type { UserConfig } from './index.ts';
import type { Project } from './project.ts';

/** Reads the hand-written files that `extends` names. */
export function readExtended(
  config: UserConfig,
  theme: Project['theme'],
  root: string,
  faults: Fault[],
): NonNullable<Project['extends']> {
  return AREAS.flatMap((area) => {
    const given = config.extends?.[area];
    if (given === undefined) return [];
    const at = ['extends', area];
    const file = path.resolve(root, given);
    const fault =
      theme && area !== theme.area
        ? `is set, but this is a theme for ${theme.area}.`
        : !isFile(file) && 'names a file that does not exist.';
    if (fault) {
      faults.push({ at, message: `${formatKeyPath(at, given)} ${fault}` });
      return [];
    }
    const code = readText(file).replace(/\r\n?/g, '\n');
    const { error } = parseScript(code);
    if (!error) return { area, file, code };
    throw new BuildError({
      file,
      ...positionAt(code, error.offset),
      message: `${error.message}.`,
      fix: 'Correct the syntax.',
    });
  });
}

/**
 * A hand-written file, then ES5 that adds `settings` to its `config`. Two calls of `require.config` would not do:
 * the first would load its `deps` without the mixins of the second.
 */
export function extendedScript(code: string, settings: string): string {
  return `${code.trimEnd()}

// The settings of requirejs-config.ts.
;(function add(to, from) {
    Object.keys(from).forEach(function (key) {
        if (key === 'deps' && to === config) {
            to.deps = (to.deps || []).concat(from.deps);
        } else if (to[key] && to !== config.shim && from[key] && from[key].constructor === Object) {
            add(to[key], from[key]);
        } else {
            to[key] = from[key];
        }
    });
})(config, ${settings});
`;
}
