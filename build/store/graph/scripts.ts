import path from 'node:path';
import { perView, type View } from '../model.ts';

/** The file that wins for each script that the view serves, by id. */
export const scriptsOf: (view: View) => Map<string, string> = perView((view) => {
  const scripts = new Map<string, string>();
  for (const { folder, prefix } of view.webFolders()) {
    for (const file of view.store.list(folder)) {
      if (!file.endsWith('.js')) continue;
      const id = prefix + file.slice(folder.length + 1, -3).replaceAll(path.sep, '/');
      if (!scripts.has(id)) scripts.set(id, file);
    }
  }
  return scripts;
});

/** Empty if the file is unreadable or oversized: nothing can be said about it. */
export const textOf: (view: View, file: string) => string = perView(({ store }, file) => {
  try {
    return store.read(file);
  } catch {
    return '';
  }
});
