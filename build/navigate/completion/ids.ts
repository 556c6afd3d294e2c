import { compare } from '../../shared/collections.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  scriptsOf,
  templatesOf,
} from '../../store/configuration/fallback/index.ts';
import { perView, type View } from '../../store/model.ts';
import { isTemplateSetting } from '../../store/one-file/ids/index.ts';
import type { Completion } from '../model.ts';

/** Each script by the path of its file, as a mixin's target must be named. */
export const scriptIds: (view: View) => Completion[] = perView((view) =>
  listed('module', scriptsOf(view).keys()),
);

/** What a script or a page may ask for: the aliases, then the scripts. */
export const moduleIds: (view: View) => Completion[] = perView((view) => {
  const names = Object.keys({ ...view.config.map?.['*'], ...view.config.paths });
  const aliases = listed('module', names).flatMap((alias) => {
    const { file, isExternal, path } = view.resolve(alias.label);
    return (file || isExternal) && !scriptsOf(view).has(alias.label) ? { ...alias, detail: path } : [];
  });
  return [...aliases, ...scriptIds(view)];
});

export const textIds: (view: View) => Completion[] = perView((view) =>
  listed(
    'template',
    htmlPathsOf(view).map((each) => `text!${each}.html`),
  ),
);

export const knockoutIds: (view: View) => Completion[] = perView((view) =>
  listed(
    'template',
    htmlPathsOf(view)
      .map((each) => each.replace(/(?<=^[^/]+)\/template\//, '/'))
      .filter((name) => resolveKnockout(view, name).file),
  ),
);

export const phpTemplateIds: (view: View) => Completion[] = perView((view) =>
  listed('template', templatesOf(view).keys()),
);

/** For a `script` in a layout's `head`. */
export const headIds: (view: View) => Completion[] = perView((view) =>
  scriptIds(view).map(({ label, kind }) => {
    const isOfModule = view.store.module(label.split('/')[0]!)?.enabled;
    return { label: `${isOfModule ? label.replace('/', '::') : label}.js`, kind };
  }),
);

/** What a component's setting of this name may hold. */
export function idsForSetting(view: View, name = ''): Completion[] {
  if (name === 'component') return moduleIds(view);
  return isTemplateSetting(name) ? knockoutIds(view) : [];
}

/** The mixins of these targets, in the order that they apply. */
export function mixinIds(view: View, targets: Iterable<string>): Completion[] {
  return [...targets].flatMap((target) =>
    (view.targets.get(target) ?? []).map(({ id, enabled }): Completion => ({
      label: id,
      kind: 'module',
      detail: `${enabled ? 'mixin' : 'disabled mixin'} of ${target}`,
    })),
  );
}

/** With the paths that `paths` adds, such as `ui/template/form/field`. */
function htmlPathsOf(view: View): string[] {
  const served = [...knockoutTemplatesOf(view).keys()];
  const aliased = Object.entries(view.config.paths ?? {}).flatMap(([alias, folder]) =>
    served.flatMap((each) => (each.startsWith(`${folder}/`) ? alias + each.slice(`${folder}`.length) : [])),
  );
  return [...served, ...aliased];
}

function listed(kind: Completion['kind'], labels: Iterable<string>): Completion[] {
  return [...labels].sort(compare).map((label) => ({ label, kind }));
}
