import path from 'node:path';
import { moduleOf } from '../../shared/ids.ts';
import { everyComponent, textIn, type Component } from '../../store/across/components/index.ts';
import { mentionedIn } from '../../store/across/graph/index.ts';
import { LIBRARIES } from '../../store/across/shapes/index.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  scriptsOf,
  templatesOf,
} from '../../store/configuration/fallback/index.ts';
import { declarationsOf } from '../../store/configuration/loader/index.ts';
import { textOf } from '../../store/files/index.ts';
import { perView, type View } from '../../store/model.ts';
import { idsIn, isModuleStart, isTemplateSetting } from '../../store/one-file/ids/index.ts';
import type { Hit } from './model.ts';

/** A script to hook for what a file or a component has. */
export interface Host {
  id: string;
  /** Below 1 if the script is only near it. */
  weight: number;
}

/** One hit for each host. */
export function on(hosts: Host[], hit: Omit<Hit, 'id'>): Hit[] {
  return hosts.map(({ id, weight }) => ({ ...hit, id, fit: hit.fit * weight }));
}

/** Nearly every page runs these, so a hook on one would reach far more than was meant. */
const GENERIC = /^Magento_Ui\/js\/(?:lib\/)?core\/|^mage\/(?:mage|translate)$/;

/** In these, Magento's PHP gives each field that has no script this one, or one that extends it. */
const ADDRESS_FORM = /^(?:shipping-address-fieldset|address-fieldsets|form-fields)$/;
const FIELD = 'Magento_Ui/js/form/element/abstract';

/** For a script, that is itself or, for a mixin, its targets. For a Knockout template, it is whatever draws it. */
export function hostsOf(view: View, file: string, seen: Set<string> = new Set()): Host[] {
  if (file.endsWith('.js')) {
    const declared = targetsByMixin(view).get(file);
    if (!declared) return [{ id: view.resolve(view.idOf(file)!).path, weight: 1 }];
    return declared.flatMap(({ target, enabled }) =>
      enabled && view.resolve(target).path === target ? { id: target, weight: 0.5 } : [],
    );
  }
  if (seen.has(file)) return [];
  seen.add(file);
  const components = componentsByTemplate(view).get(file) ?? [];
  const scripts = namersOf(view, file).flatMap((namer) => hostsOf(view, namer, seen));
  return [...components.flatMap(({ component }) => hostsOfComponent(view, component)), ...scripts];
}

/** A component's own script or, where it has none that is its own, the nearest one above it. */
export function hostsOfComponent(view: View, component: Component): Host[] {
  for (let each: Component | undefined = component; each; each = each.parent) {
    const name = each.id ?? (ADDRESS_FORM.test(each.parent?.key ?? '') ? FIELD : undefined);
    const id = name && hookable(view, name);
    if (id) return [{ id, weight: each === component ? 1 : 0.8 }];
  }
  return [];
}

/**
 * Of the scripts that a `.phtml` file starts, the nearest to a line. Those of the template's own module come first.
 * A file that starts none has those of the files that include it.
 */
export function hostsInTemplate(view: View, name: string, file: string, line: number): Host[] {
  const startedIn = (each: string): { id: string; distance: number }[] =>
    idsIn(view, each).flatMap((use) => {
      const id = isModuleStart(use.kind) && hookable(view, use.id);
      return id ? { id, distance: Math.abs(use.line - line) } : [];
    });
  const started = startedIn(file).length ? startedIn(file) : namersOf(view, file).flatMap(startedIn);
  const own = started.filter(({ id }) => moduleOf(id) === name.split('::')[0]);
  const [nearest] = (own.length ? own : started).toSorted((a, b) => a.distance - b.distance);
  return nearest ? [{ id: nearest.id, weight: own.length ? 0.7 : 0.45 }] : [];
}

function hookable(view: View, name: string): string | undefined {
  const { file, plugin, path: id } = view.resolve(name);
  return file && !plugin && !GENERIC.test(id) && !Object.hasOwn(LIBRARIES, id) ? id : undefined;
}

const targetsByMixin = perView((view) =>
  Map.groupBy(declarationsOf(view), ({ id }) => view.resolve(id).file),
);

/** By what pages give to them. The default of a class is found in its script, which is much quicker. */
const componentsByTemplate = perView((view) => {
  const drawn = everyComponent(view).flatMap((component) =>
    [...component.settings].flatMap(([key, setting]) => {
      const name = isTemplateSetting(key) && textIn(setting);
      return name ? { component, file: resolveKnockout(view, name).file } : [];
    }),
  );
  return Map.groupBy(drawn, ({ file }) => file);
});

/** The files that name a template. Only those with its last name in them are parsed. */
const namersOf = perView((view, template) => {
  const { name, ext } = path.parse(template);
  const pattern = new RegExp(`[/:]${RegExp.escape(name)}(?:\\${ext})?['"]`);
  const tables = ext === '.phtml' ? [templatesOf(view)] : [scriptsOf(view), knockoutTemplatesOf(view)];
  return tables
    .flatMap((table) => [...table.values()])
    .filter((file) => pattern.test(textOf(view, file)) && mentionedIn(view, file).includes(template));
});
