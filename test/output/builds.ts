import type { OutputFile } from '../../build/shared/output-file.ts';

export const CONFIG = 'view/frontend/requirejs-config.js';
export const JS = 'view/frontend/web/js';

export const filesOf = (tree: Record<string, string>): OutputFile[] =>
  Object.entries(tree).map(([path, content]) => ({ path, content }));

/** A module in which the config lists its scripts, one a line. */
export function moduleOf(version: string, names: string[]): Record<string, string> {
  const scripts = [`${JS}/shared.js`, ...names.map((name) => `${JS}/${name}.js`)];
  return {
    [CONFIG]: scripts.join('\n'),
    ...Object.fromEntries(scripts.map((script) => [script, `${script} ${version}\n`])),
    [`${JS}/constant.js`]: 'constant\n',
  };
}

export const BUILDS = {
  old: moduleOf('old', ['gone/deep/a', 'b']),
  new: moduleOf('new', ['added/c', 'b']),
  other: moduleOf('other', ['d']),
};

/** The calls by which the writer changes a disk. */
export const CHANGES = [
  'chmodSync',
  'copyFileSync',
  'linkSync',
  'mkdirSync',
  'renameSync',
  'rmdirSync',
  'unlinkSync',
  'writeFileSync',
] as const;
