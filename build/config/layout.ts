import type { Area } from '../shared/areas.ts';
import { moduleOf } from '../shared/ids.ts';
import type { Project } from './project.ts';

/** Where a module or theme keeps a file that is served as `staticPath`, such as `Acme_Cart/js/total.js`. */
export function webPathOf({ module, theme }: Project, area: Area, staticPath: string): string {
  if (!theme) return `view/${area}/web${staticPath.slice(module.length)}`;
  return moduleOf(staticPath) ? staticPath.replace('/', '/web/') : `web/${staticPath}`;
}

/** The reverse of `webPathOf`. Missing for a file that is not served. */
export function staticPathOf({ module, theme }: Project, webPath: string): string | undefined {
  const pattern = theme ? /^([A-Z][A-Za-z\d]*_\w+\/)?web\/(.+)/ : /^()view\/\w+\/web\/(.+)/;
  const [, owner = '', rest] = pattern.exec(webPath) ?? [];
  return rest && (theme ? owner : `${module}/`) + rest;
}

export function configPathOf({ theme }: Project, area: Area): string {
  return `${theme ? '' : `view/${area}/`}requirejs-config.js`;
}
