import path from 'node:path';
import { perView, type View } from '../../model.ts';

/** The file that wins for each script that the view serves, by id. */
export const scriptsOf: (view: View) => Map<string, string> = perView((view) => served(view, '.js'));

/** The same for the HTML templates in `web` folders, by their path without `.html`. */
export const knockoutTemplatesOf: (view: View) => Map<string, string> = perView((view) =>
  served(view, '.html'),
);

function served(view: View, extension: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const { folder, prefix } of view.webFolders()) {
    for (const file of view.store.list(folder)) {
      if (!file.endsWith(extension)) continue;
      const id = prefix + file.slice(folder.length + 1, -extension.length).replaceAll(path.sep, '/');
      if (!files.has(id)) files.set(id, file);
    }
  }
  return files;
}
