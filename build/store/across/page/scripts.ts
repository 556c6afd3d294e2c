import { contains } from '../../../js/walk.ts';
import type { Resolved, View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import { APP, templatesOfComponent, textIn, type Place, type Setting } from '../components/index.ts';
import { mentionedIn, mixinLinksOf, shimDepsOf } from '../graph/index.ts';
import { depsOf, plainLoadsOf } from '../order/index.ts';
import type { PageContents } from './contents.ts';
import { startsOf } from './starts.ts';

/** What a page comes to load as it starts. */
export interface PageLoads {
  /** The files of its scripts. */
  scripts: string[];
  /** The ids that it starts on elements, each at every place that does so. */
  inits: (Place & { id: string })[];
}

export function loadsOn(view: View, { head, files, components }: PageContents): PageLoads {
  // Magento's PHP puts the loader of mixins after RequireJS.
  const reached = new Set([...head, view.findFile('mage/requirejs/mixins.js') ?? []].flat());
  const asked = new Set<string>();
  const inits: PageLoads['inits'] = [];
  const absent = components.flatMap(({ component, needs }) => (needs ? component.declared : []));

  function add(file: string | undefined): void {
    if (file && view.store.has(file)) reached.add(file);
  }

  function ask(module: Resolved): void {
    if (module.plugin) return add(view.resolve(module.plugin).file);
    // A mixin and a shim's dependency load without mixins of their own.
    for (const { to } of mixinLinksOf(view, module.mixins)) ask({ ...to, mixins: [] });
    if (asked.has(module.id)) return;
    asked.add(module.id);
    add(module.file);
    for (const id of shimDepsOf(view, module.id)) ask({ ...view.resolve(id, module.id), mixins: [] });
  }

  depsOf(view).forEach(ask);
  // PHP starts a UI component without a template.
  if (components.length) ask(view.resolve(APP));
  for (const file of files) {
    if (file.endsWith('.js')) ask(view.resolve(view.idOf(file)!));
    else add(file);
  }
  for (const { component, needs } of components) {
    // The script that adds a node may not be loaded, so such a node waits for the walk to come to that.
    if (needs || component.via === 'script') continue;
    for (const id of scriptsNamedIn(component.settings)) ask(view.resolve(id));
    for (const { file } of templatesOfComponent(view, component)) add(file);
  }

  for (const file of reached) {
    const from = file.endsWith('.js') ? view.idOf(file) : undefined;
    for (const { kind, id } of idsIn(view, file)) if (kind === 'dependency') ask(view.resolve(id, from));
    for (const { kind, id, start, end } of startsOf(view, file)) {
      if (absent.some((place) => place.file === file && contains(place, { start, end }))) continue;
      if (kind === 'init') inits.push({ id, file, start, end });
      ask(view.resolve(id, from));
    }
    if (from || file.endsWith('.php')) continue;
    for (const named of mentionedIn(view, file)) if (!named.endsWith('.js')) add(named);
    for (const tag of plainLoadsOf(view)) if (tag.file === file) add(tag.script);
  }
  return { scripts: [...reached].filter((file) => file.endsWith('.js')), inits };
}

/** A component's own script, and those of the helpers that its settings describe, such as `storageConfig`. */
function scriptsNamedIn(settings: Map<string, Setting>): string[] {
  return [...settings].flatMap(([key, setting]) =>
    key === 'component' ? textIn(setting) || [] : scriptsNamedIn(setting.items),
  );
}
