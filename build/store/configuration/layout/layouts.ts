import { remember } from '../../../shared/collections.ts';
import { relative } from '../../../shared/paths.ts';
import { inside } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { viewFoldersOf } from '../fallback/index.ts';

export interface LayoutFile {
  file: string;
  /** The module that it is for, which a template without a module's name belongs to. */
  module: string;
  /** Missing for a file in `ui_component`, which a layout brings in by its name. */
  handle: string | undefined;
}

type Kind = 'layout' | 'page_layout' | 'ui_component';

/** Pages with these handles do not load RequireJS. */
const OTHER_LOADERS = /^(?:hyva|breeze)_/;
/** Magento looks for `*.xml`, which leaves out hidden files. */
const LAYOUT_PATH = /^(override\/(?:base|theme\/([^/]+\/[^/]+))\/)?([^./][^/]*)\.xml$/;

/** The layout files that count, and the UI components' XML. */
export const layoutFilesOf: (view: View) => LayoutFile[] = perView((view) => {
  const filesOf = (kind: Kind): LayoutFile[] =>
    [...layoutsByHandle(view, kind).values()].flatMap((places) => [...places.values()]);
  // The definitions and templates that all UI components share are in folders of their own.
  const shared = view.store.modules.flatMap(({ name }) =>
    viewFoldersOf(view, name, 'ui_component').flatMap((folder) =>
      view.store
        .list(folder)
        .filter((file) => file.endsWith('.xml') && !LAYOUT_PATH.test(relative(folder, file)))
        .map((file) => ({ file, module: name })),
    ),
  );
  const components = [...filesOf('ui_component'), ...shared];
  return [...filesOf('layout'), ...components.map((each) => ({ ...each, handle: undefined }))];
});

export function layoutAt(view: View, file: string): LayoutFile | undefined {
  return file.endsWith('.xml') ? layoutsByFile(view).get(file) : undefined;
}

const layoutsByFile = perView((view) => new Map(layoutFilesOf(view).map((each) => [each.file, each])));

/**
 * Each handle's files in the order that Magento reads them: each module's `base` file and then its area's, and then
 * each theme's. An override takes its original's place. A UI component's name counts as its handle here.
 */
export const layoutsByHandle: (view: View, kind: Kind) => Map<string, Map<string, LayoutFile>> = perView(
  ({ store, themeChain, area }, kind) => {
    const modules = store.modules.filter(({ enabled }) => enabled);
    const handles = new Map<string, Map<string, LayoutFile>>();

    function add(module: string, folder: string, own: string): void {
      for (const file of store.list(folder)) {
        const [, override, theme, handle] = LAYOUT_PATH.exec(relative(folder, file)) ?? [];
        if (!handle || OTHER_LOADERS.test(handle)) continue;
        const place = override ? (theme ?? area) : own;
        remember(handles, handle, () => new Map()).set(`${module} ${place}`, { file, module, handle });
      }
    }

    for (const { name, folder } of modules) {
      for (const each of ['base', area]) add(name, inside(folder, `view/${each}/${kind}`), each);
    }
    for (const theme of themeChain) {
      for (const { name } of modules) add(name, inside(theme.folder, `${name}/${kind}`), theme.name);
    }
    return handles;
  },
);
