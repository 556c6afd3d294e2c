import { inside } from '../../files/index.ts';
import type { View } from '../../model.ts';

/** Whether a static path has a file in some `web/i18n/LOCALE`, from where Magento serves it to that locale. */
export function hasLocaleCopy(view: View, staticPath: string): boolean {
  const { store } = view;
  return view.webFolders().some(({ folder, prefix }) => {
    if (!staticPath.startsWith(prefix) || folder === store.libWeb) return false;
    const below = staticPath.slice(prefix.length);
    const locales = inside(folder, 'i18n');
    return store.namesIn(locales).some((locale) => store.has(inside(locales, `${locale}/${below}`)));
  });
}
