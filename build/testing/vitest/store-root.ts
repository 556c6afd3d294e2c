import { readFileSync } from 'node:fs';
import path from 'node:path';
import { normalizePath } from 'vite';
import { findProjects, STORE_FOLDERS } from '../../project/workspace.ts';
import { relative } from '../../shared/paths.ts';
import { Files, isStoreRoot } from '../../store/files/index.ts';

const MAGENTO_FOLDERS = [...STORE_FOLDERS, 'app/code/Magento', 'app/design/*/Magento'];
const TEST_FILE = /\.(?:test|spec)\.[cm]?[jt]sx?$/;

/** Vitest's defaults, which any `exclude` replaces. */
const ALWAYS_EXCLUDED = ['**/node_modules/**', '**/.git/**'];

/** Settings that keep Magento's scripts, and tests for other runners, out of a run at a store's root. */
export function storeRootConfig(root: string): object {
  if (!isStoreRoot(root)) return {};
  const folders = MAGENTO_FOLDERS.map((folder) => `${folder}/**`);
  const absolute = folders.map((pattern) => `${literal(normalizePath(root))}/${pattern}`);
  return {
    server: { watch: { ignored: absolute } },
    test: {
      exclude: [...ALWAYS_EXCLUDED, ...folders, ...foreignTestsIn(root).map(literal)],
      // Coverage finds a relative pattern anywhere in a path, and so would lose a project's `src/lib`.
      coverage: { exclude: [...absolute, '**/requirejs-config.js'] },
    },
  };
}

/** Extensions come with tests for Jest, Cypress and others. */
function foreignTestsIn(root: string): string[] {
  const files = new Files();
  const projects = findProjects(root);
  return ['app/code', 'app/design']
    .flatMap((folder) => files.list(path.join(root, folder)))
    .filter((file) => TEST_FILE.test(file) && !file.includes(`${path.sep}node_modules${path.sep}`))
    .filter((file) => !projects.some((project) => file.startsWith(project + path.sep)))
    .filter((file) => !/\b(?:vitest|magemix)\b/.test(readFileSync(file, 'latin1')))
    .map((file) => relative(root, file));
}

function literal(text: string): string {
  return text.replace(/[()[\]{}*?!+@|]/g, '\\$&');
}
