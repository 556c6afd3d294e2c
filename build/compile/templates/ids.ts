import path from 'node:path';
import type { Project } from '../../config/project.ts';
import { relative } from '../../shared/paths.ts';
import { isOverride } from '../resolve/locations.ts';

/** The id of a Knockout template: `src/view/note.html` is `Vendor_Module/view/note`. Missing outside `src`. */
export function templateIdOf({ root, module, theme }: Project, file: string): string | undefined {
  const name = /^src\/([\w/-]+)\.html$/.exec(relative(root, file))?.[1];
  const id = name && (theme ? (isOverride(name) ? name : `js/${name}`) : `${module}/${name}`);
  // Magento adds this folder itself.
  return id?.replace(/^([^/]+)\/template\//, '$1/');
}

/** The files that could have a template id. Empty if it is not the project's. */
export function templateSourcesOf(project: Project, id: string): string[] {
  const [, owner = '', rest] = /^([^/]+)\/([\w/-]+?)(?:\.html)?$/.exec(id) ?? [];
  const folder = project.theme && isOverride(id) ? owner : '';
  return [`${rest}.html`, `template/${rest}.html`]
    .map((name) => path.join(project.root, 'src', folder, name))
    .filter((file) => templateIdOf(project, file) === `${owner}/${rest}`);
}

/** What Magento's Knockout loader asks the server for. */
export function templatePathOf(id: string): string {
  return `${id.replace('/', '/template/').replace(/\.html$/, '')}.html`;
}
