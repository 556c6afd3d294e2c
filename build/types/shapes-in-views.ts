import { ownSource } from '../compile/resolve/index.ts';
import { findPackage, packageNameOf } from '../compile/resolve/packages.ts';
import { PAGE_AREAS, type PageArea } from '../shared/areas.ts';
import { appliedTo } from '../store/across/mixins/index.ts';
import { shapesOf } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import type { ShapeInView } from './members.ts';
import type { Use } from './scan.ts';
import type { Subject } from './subject.ts';

/** These have declarations of their own, which an ambient module would hide. */
const LIBRARIES = new Set(['jquery', 'knockout', 'ko', 'magemix', 'moment', 'underscore']);

/** What each of the project's mixins on a target is given. */
export function asTarget(subject: Subject, target: string): ShapeInView[] {
  return subject.targets
    .filter(({ id }) => id === target)
    .flatMap(({ areas, mixin }) =>
      viewsWith(subject, target, areas).map((view) => {
        const position = appliedTo(view, target).find((each) => each.id === mixin)?.index;
        const shapes = shapesOf(view);
        return {
          view,
          id: target,
          shape: position === undefined ? shapes.of(target, 'all') : shapes.givenTo(target, position),
        };
      }),
    );
}

/** What the files that import an id get. */
export function asImport(subject: Subject, id: string, uses: Use[]): ShapeInView[] {
  const areas = uses.flatMap(({ file }) => subject.areasOf(file));
  return viewsWith(subject, id, areas).map((view) => ({ view, id, shape: shapesOf(view).of(id, 'all') }));
}

/** False for files, packages, loader plugins and the sources that have types of their own. */
export function isStoreImport({ project, sources }: Subject, { id, file }: Use): boolean {
  if (/^[./@#~]|[!*:?]/.test(id) || LIBRARIES.has(id) || ownSource(project, id) || sources.files.has(id))
    return false;
  if (id.includes('/') && LIBRARIES.has(packageNameOf(id))) return id.startsWith('jquery/');
  return !findPackage(id, file) && !findPackage(`@types/${packageNameOf(id)}`, file);
}

/** The views of these areas that have the id. If none has, the other area's may: a source need not be listed yet. */
function viewsWith({ view }: Subject, id: string, areas: PageArea[]): View[] {
  const having = (list: PageArea[]): View[] => list.map(view).filter((each) => each.resolve(id).file);
  const found = having(PAGE_AREAS.filter((area) => areas.includes(area)));
  return found.length ? found : having([...PAGE_AREAS]);
}
