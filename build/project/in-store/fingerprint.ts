import path from 'node:path';
import { hashOf } from '../../output/hash.ts';
import { readMixin } from '../../store/mixins/index.ts';
import { scriptPath, type Installed } from './install.ts';

/**
 * All that a store's verdict on a draft depends on. Most edits under `--watch` are inside a hook, which changes
 * none of it, so the store's configuration need not be run again.
 */
export function fingerprint({ draft, store, files, mixins, views }: Installed): string {
  const { project, compiled, out } = draft;
  const outlines = new Map<string, unknown>();
  for (const { id, entry } of mixins) {
    const links = compiled.linked.get(id)?.links;
    for (const area of links ? (compiled.areas.get(id) ?? []) : []) {
      const name = scriptPath(id, area);
      const { helper, helperExport, changes } = readMixin(views(entry.area)[0]!, path.join(out, name));
      const members = changes.map((change) => [change.name, change.how]);
      if (helper) outlines.set(name, [helper, helperExport, members, links!.dependencies, links!.lazy]);
    }
  }

  const scripts = store.list(path.join(out, 'view')).filter((file) => /\.(js|html)$/.test(file));
  const parts = [...scripts, path.join(out, 'etc/module.xml')].map((file) => {
    const name = path.relative(out, file).replaceAll(path.sep, '/');
    return [name, outlines.get(name) ?? hashOf(files.get(name) ?? draft.output.handWritten(name) ?? '')];
  });
  return JSON.stringify([project, parts]);
}
