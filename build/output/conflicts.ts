import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Disk } from './disk.ts';
import { isLoaderConfig } from './paths.ts';

const MOVE_CONFIG: string =
  'Run "magemix migrate", or move its content to requirejs-config.ts: each mixin to `mixins: [{ id, target }]`, each `false` entry to ' +
  '`disable: [{ target, mixin }]`, and map, paths, shim and deps as they are. Then delete this file.';

export function fileInTheWay(disk: Disk, path: string, edited: boolean): Diagnostic {
  const file = disk.locate(path);
  if (edited) {
    const source = isLoaderConfig(path) ? 'requirejs-config.ts' : 'its source';
    return {
      file,
      message: `${path} was edited after it was generated, and a build would lose the edit.`,
      fix: `Make the change in ${source}, then delete this file.`,
    };
  }
  return {
    file,
    message: `${path} is hand-written, and a build would overwrite it.`,
    fix: isLoaderConfig(path) ? MOVE_CONFIG : 'Move or delete it, or give the source another name.',
  };
}

export function wrongKind(disk: Disk, path: string, needed: 'file' | 'folder'): Diagnostic {
  return {
    file: disk.locate(path),
    message: `${path} has to be a ${needed}, but ${needed === 'file' ? 'a folder' : 'a file'} is in its place.`,
    fix: 'Move or delete it.',
  };
}
