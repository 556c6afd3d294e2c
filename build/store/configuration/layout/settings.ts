import type { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { readPhp, type PhpValue } from '../../../php/read.ts';
import { isBuildError, unless } from '../../../shared/errors.ts';
import { inside, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/**
 * The default scope's settings below a path such as `dev/js/minify_exclude`, by the rest of their paths. They come
 * from the modules' `config.xml` and from `app/etc/config.php`. The database can overrule the former.
 */
export const settingsBelow: (view: View, section: string) => Map<string, string> = perView(
  (view, section) => {
    const keys = section.split('/');
    const settings = new Map<string, string>();
    function add(value: XmlElement | PhpValue, above: string[]): void {
      const isLeaf = typeof value !== 'object' || !value;
      if (isLeaf) return void settings.set(above.slice(keys.length + 1).join('/'), String(value ?? ''));
      const children: [string, XmlElement | PhpValue][] =
        value instanceof Map
          ? [...value]
          : value.children.flatMap((each) => ('attributes' in each ? [[each.name, each]] : []));
      if (!children.length && !(value instanceof Map) && above.length > keys.length)
        add(value.text.trim(), above);
      const wanted = ['default', ...keys][above.length];
      for (const [key, child] of children) if (!wanted || key === wanted) add(child, [...above, key]);
    }

    for (const root of moduleXmlOf(view, 'etc/config.xml', `<${keys.at(-1)}>`)) add(root, []);
    const file = path.join(view.store.root, 'app/etc/config.php');
    const text = textOf(view, file);
    const dumped = text.includes(keys.at(-1)!)
      ? unless([isBuildError], () => readPhp(text, file).returned)
      : undefined;
    if (dumped instanceof Map && dumped.get('system') instanceof Map) add(dumped.get('system'), []);
    return settings;
  },
);

/** Whether a setting such as `checkout/cart/redirect_to_cart` is on before the database has its say. */
export function isOnByDefault(view: View, setting: string): boolean {
  const { dir, base } = path.posix.parse(setting);
  return !/^0?$/.test(settingsBelow(view, dir).get(base) ?? '');
}

/** The root of one XML file of each enabled module, in load order. Only those with `mark` in their text are parsed. */
export function moduleXmlOf(view: View, name: string, mark: string): XmlElement[] {
  return view.store.modules.flatMap(({ enabled, folder }) => {
    const file = inside(folder, name);
    const text = enabled ? textOf(view, file) : '';
    return (text.includes(mark) && unless([isBuildError], () => view.store.readXml(file))) || [];
  });
}
