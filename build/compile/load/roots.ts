import type { Project } from '../../config/project.ts';
import { AREAS, type Area } from '../../shared/areas.ts';
import { ownSource } from '../resolve/index.ts';

/** The sources that the configuration asks for, by path or by their id. */
export function rootsOf(project: Project): { source: string; area: Area }[] {
  const byId = (id: string | undefined, area: Area): { source: string; area: Area }[] => {
    const source = id && ownSource(project, id);
    return source ? [{ source, area }] : [];
  };

  return [
    ...project.mixins.flatMap(({ source, id, area }) => (source ? [{ source, area }] : byId(id, area))),
    ...project.widgets,
    ...project.entries,
    ...AREAS.flatMap((area) => {
      const { map = {}, paths = {}, shim = {}, deps = [] } = project.loader[area];
      const ids = [
        ...Object.values(map).flatMap((aliases) => Object.values(aliases)),
        ...Object.values(paths).flat(),
        ...Object.values(shim).flatMap((each) => (Array.isArray(each) ? each : (each.deps ?? []))),
        ...deps,
      ];
      return ids.flatMap((id) => byId(id, area));
    }),
  ];
}
