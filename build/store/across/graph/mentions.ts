import { moduleOf } from '../../../shared/ids.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  scriptsOf,
  templatesOf,
} from '../../configuration/fallback/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { idsIn, isModuleStart } from '../../one-file/ids/index.ts';

/** A module's file. If it has none, a name that stands for it, so that those who ask for it can be found. */
export function placeOf({ file, path }: Resolved): string {
  return file ?? `missing:${path}`;
}

/** The scripts and templates that a file of any kind names outside its comments, and so may load. */
export const mentionedIn: (view: View, file: string) => string[] = perView((view, file) => {
  const isScript = file.endsWith('.js');
  // An alias may be any word, so it counts only where a module's id is due.
  const uses = idsIn(view, file).filter(({ kind, id }) =>
    /^(?:definition|alias)$/.test(kind) ? false : isModuleStart(kind) || /\/|\.phtml$/.test(id),
  );
  return [...new Set(uses.map(({ id }) => id))].flatMap((name) =>
    name.startsWith('.') && isScript
      ? (view.resolve(name, view.idOf(file)).file ?? [])
      : filesNamedBy(view, name),
  );
});

/** The scripts and templates that a text may stand for. */
export const filesNamedBy: (view: View, name: string) => string[] = perView((view, name): string[] => {
  if (name.endsWith('.phtml')) {
    if (!name.includes('::'))
      return (
        templatesByPath(view)
          .get(name)
          ?.map(([, file]) => file) ?? []
      );
    return [templatesOf(view).get(name) ?? []].flat();
  }
  const path = name.replace('::', '/');
  // Most texts with a slash are addresses, types and settings' paths.
  if (!firstPartsOf(view).has(path.replace(/^\w+!|\/.*/g, ''))) return [];
  if (/\.(?:js|html)$/.test(path) && view.findFile(path)) return [view.findFile(path)!];
  const isOfModule = moduleOf(path) !== undefined;
  const script = view.resolve(path);
  const template = !script.file && (isOfModule || path.startsWith('ui/')) && resolveKnockout(view, path);
  if (template && (template.file || !template.path.startsWith(moduleOf(path) ?? '')))
    return [placeOf(template)];
  if (script.file || script.path !== path) return [placeOf(script)];
  return isOfModule && /[/_-]$/.test(path) ? startingWith(view, path) : [];
});

const firstPartsOf = perView((view) => {
  const aliases = [...Object.values(view.config.map ?? {}), view.config.paths].flatMap((table) =>
    Object.keys(table ?? {}),
  );
  const ids = [...scriptsOf(view).keys(), ...knockoutTemplatesOf(view).keys(), ...aliases, 'ui'];
  return new Set(ids.map((id) => id.replace(/\/.*/, '')));
});

const templatesByPath = perView((view) => Map.groupBy(templatesOf(view), ([name]) => name.split('::')[1]));

/** For an id that is put together, as in `'Acme_Pay/js/methods/' + code`. */
function startingWith(view: View, start: string): string[] {
  const template = start.replace('/', '/template/');
  return [...scriptsOf(view), ...knockoutTemplatesOf(view)]
    .filter(([id]) => id.startsWith(start) || id.startsWith(template))
    .map(([, file]) => file);
}
