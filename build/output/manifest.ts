import { BuildError } from '../shared/errors.ts';
import { isTable } from '../shared/loader-config.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { isModulePath } from './paths.ts';

const VERSION = 1;

/** The hash of each generated file, by path. */
export type Manifest = Map<string, string>;

/** Built from lines, since an object would put paths that look like numbers first. */
export function formatManifest(manifest: Manifest): string {
  const lines = [...manifest.keys()]
    .sort()
    .map((path) => `\n    ${JSON.stringify(path)}: "${manifest.get(path)}"`);
  return `{\n  "version": ${VERSION},\n  "files": {${lines.join(',')}\n  }\n}\n`;
}

/** Refuses what it cannot trust, since a guess could take an edited file for a generated one. */
export function parseManifest(text: string, file: string): Manifest {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw damaged(file, /^<{7}/m.test(text) ? 'it has a merge conflict' : 'it is not JSON');
  }
  if (!isTable(data)) throw damaged(file, 'it is not an object');
  if (typeof data.version === 'number' && data.version > VERSION) {
    throw new BuildError({
      file,
      message: `A newer magemix built this module: its manifest has version ${data.version}, and this one reads ${VERSION}.`,
      fix: 'Upgrade magemix.',
    });
  }
  if (data.version !== VERSION || !isTable(data.files)) throw damaged(file, 'it lacks "version" or "files"');

  const manifest: Manifest = new Map();
  for (const [path, hash] of Object.entries(data.files)) {
    if (!isModulePath(path)) throw damaged(file, `${JSON.stringify(path)} is not a file of the module`);
    if (typeof hash !== 'string') throw damaged(file, `${JSON.stringify(path)} has no hash`);
    manifest.set(path, hash);
  }
  return manifest;
}

function damaged(file: string, reason: string): BuildError {
  return new BuildError({
    file,
    message: `The list of generated files cannot be used: ${reason}.`,
    fix: `Restore it from version control, or delete it. Without it, every script that starts with "${GENERATED_MARK}" is replaced, even one that you edited.`,
  });
}
