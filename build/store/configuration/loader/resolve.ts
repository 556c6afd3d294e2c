import { remember } from '../../../shared/collections.ts';
import {
  absolute,
  LITERAL_URL,
  locations,
  mapped,
  own,
  splitExtension,
} from '../../../shared/loader-names.ts';
import type { Resolved, View } from '../../model.ts';
import type { Settings } from './page.ts';

const OWN_IDS = new Set(['require', 'exports', 'module', 'mixins']);
const ADDRESS = /^\/|^[\w+.-]+:/;

/** What RequireJS and Magento's `mixins` plugin do with a dependency's name. */
export function createResolver(
  { map, paths, pkgs }: Settings,
  targets: View['targets'],
  findFile: View['findFile'],
): View['resolve'] {
  const known = new Map<string, Resolved>();

  function normalise(name: string, from: string | undefined): string {
    const id = mapped(absolute(name, from), from, map);
    return String(own(pkgs, id) ?? id);
  }

  /** Where Magento looks for a name's mixins. It knows neither the asking module nor packages. */
  function keyOf(name: string, withMap: boolean): string {
    const [stem, extension] = splitExtension(name);
    const id = absolute(stem, undefined);
    return (locations(withMap ? mapped(id, undefined, map) : id, paths)[0] + extension).split('?')[0]!;
  }

  function locate(urls: string[], extension: string): Pick<Resolved, 'file' | 'isExternal'> {
    const local = urls.filter((url) => !ADDRESS.test(url));
    const file = local
      .map((url) => findFile(url.includes('?') ? url.split('?')[0]! : url + extension))
      .find(Boolean);
    return { file, isExternal: !file && local.length < urls.length };
  }

  function resolveResource(plugin: string, resource: string, from: string | undefined): Resolved {
    const id = resource && normalise(resource, from);
    const [stem, extension] = splitExtension(id);
    const urls = locations(normalise(stem, from), paths).map((url) => url + extension);
    // `domReady!` has no resource, so nothing is missing.
    const place = id ? locate(urls, '') : { file: undefined, isExternal: true };
    return { plugin, id, path: id && urls[0]!, ...place, mixins: [] };
  }

  function resolve(name: string, from: string | undefined): Resolved {
    const bang = name.indexOf('!');
    const isExplicit = name.startsWith('mixins!');
    // RequireJS takes an empty plugin's name for none. Magento sees the `!`, and leaves out the mixins.
    if (bang === 0) return { ...resolve(name.slice(1), from), mixins: [] };
    if (bang >= 0 && !isExplicit) return resolveResource(name.slice(0, bang), name.slice(bang + 1), from);
    if (isExplicit) name = name.slice(bang + 1);

    const first = normalise(name, from);
    if (first.includes('!')) {
      const [plugin, ...resource] = first.split('!');
      return resolveResource(plugin!, resource.join('!'), undefined);
    }
    if (OWN_IDS.has(first)) {
      return { plugin: undefined, id: first, path: first, file: undefined, isExternal: true, mixins: [] };
    }

    // The plugin is brought in by the name as written. It then asks for the mapped name, which is mapped again.
    const asked = keyOf(name, true);
    const viaPlugin =
      isExplicit || name.includes('./') || Boolean(targets.get(asked)?.some((each) => each.enabled));
    const id = viaPlugin ? normalise(first, from) : first;
    const path = keyOf(first, viaPlugin);
    const mixins = (viaPlugin || path === asked ? targets.get(path) : undefined) ?? [];

    // Such an id is an address relative to the page, where no static file is.
    const isOnPage = LITERAL_URL.test(id) && !ADDRESS.test(id);
    const place = isOnPage ? { file: undefined, isExternal: false } : locate(locations(id, paths), '.js');
    return { plugin: undefined, id, path, ...place, mixins };
  }

  // Who asks matters only for a relative id, or where `map` has entries for the asker.
  const scopes = Object.keys(map).filter((scope) => scope !== '*');
  return (name, asker) => {
    const from = name.includes('./') || scopes.some((scope) => asker?.startsWith(scope)) ? asker : undefined;
    return remember(known, from ? `${from}\0${name}` : name, () => resolve(name, from));
  };
}
