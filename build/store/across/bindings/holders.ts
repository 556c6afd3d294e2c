import { remember } from '../../../shared/collections.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  scriptsOf,
  templatesOf,
} from '../../configuration/fallback/index.ts';
import { perView, type View } from '../../model.ts';
import { descendantsOf } from '../classes/index.ts';
import {
  componentOfClass,
  everyComponent,
  textIn,
  type Component,
  type Setting,
} from '../components/index.ts';
import { hasText, isReached, mentionedIn } from '../graph/index.ts';

/** What may lead to a Knockout template. */
export interface Holders {
  /** It, and the markup that names it at any depth. */
  files: string[];
  /** The components whose settings or scripts name one of those. */
  components: Component[];
}

export function holdersOf(view: View, file: string): Holders {
  const files = new Set([file]);
  const scripts = new Set<string>();
  for (const each of files)
    for (const namer of namersOf(view).get(each) ?? []) (namer.endsWith('.js') ? scripts : files).add(namer);

  const given = [...files].flatMap((each) => givenByPages(view).get(each) ?? []);
  const byClass = [...scripts].flatMap((script) => instancesOf(view, script));
  return { files: [...files], components: [...new Set([...given, ...byClass])] };
}

/** The scripts and the markup that name each Knockout template. */
const namersOf = perView((view) => {
  const namers = new Map<string, string[]>();
  for (const filesOf of [scriptsOf, templatesOf, knockoutTemplatesOf]) {
    for (const file of filesOf(view).values()) {
      for (const named of hasText(view, file, /emplate|Tmpl|Tpl|render/) ? mentionedIn(view, file) : [])
        if (named.endsWith('.html')) remember(namers, named, () => []).push(file);
    }
  }
  return namers;
});

const givenByPages = perView((view) => {
  const byFile = new Map<string, Component[]>();
  const files = new Map<string, string | undefined>();
  function add(component: Component, settings: Map<string, Setting>): void {
    for (const [key, setting] of settings) {
      const name = key !== 'component' && textIn(setting);
      const file =
        name && name.includes('/') && remember(files, name, () => resolveKnockout(view, name).file);
      if (file) remember(byFile, file, () => []).push(component);
      add(component, setting.items);
    }
  }
  for (const component of everyComponent(view)) if (component.id) add(component, component.settings);
  return byFile;
});

/** The components of the class in this script. */
export function componentsOfScript(view: View, file: string | undefined): Component[] {
  return componentsByScript(view).get(file) ?? [];
}

const componentsByScript = perView((view) => {
  const byId = Map.groupBy(everyComponent(view), ({ id }) => id);
  const byScript = new Map<string | undefined, Component[]>();
  for (const [id, components] of byId)
    if (id) remember(byScript, view.resolve(id).file, () => []).push(...components);
  return byScript;
});

/** The components that have what a script defines: of its class, of the targets of its mixin, and of their subclasses. */
const instancesOf = perView((view, script): Component[] => {
  const own = view.idOf(script)!;
  const targets = [...view.targets]
    .filter(([, mixins]) => mixins.some(({ id, enabled }) => enabled && view.resolve(id).file === script))
    .map(([target]) => target);
  return (targets.length ? targets : [own]).flatMap((id) =>
    [view.resolve(id).file ?? [], ...descendantsOf(view, id)].flat().flatMap((file) => {
      const each = view.idOf(file)!;
      const placed = componentsOfScript(view, file);
      // A class that others extend may count on them for some of its members.
      const isMadeElsewhere =
        !placed.length && isReached(view, file) && descendantsOf(view, each).next().done;
      return isMadeElsewhere ? componentOfClass(view, each) : placed;
    }),
  );
});
