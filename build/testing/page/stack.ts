import { originOf } from '../../js/source-map.ts';
import type { StorefrontWindow } from '../model.ts';
import type { Site } from '../site/index.ts';

/** Makes the stack of each error that the page creates name the TypeScript, whoever catches it. */
export function mapStacks(window: StorefrontWindow, origins: Site['origins']): void {
  if (!origins.size) return;

  function describe(site: NodeJS.CallSite): string {
    const [name, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
    const origin = origins.get(name ?? '');
    const place = origin && originOf(origin.map, { line: line!, column: column! });
    if (!place) return String(site);
    return String(site).replace(
      `${name}:${line}:${column}`,
      () => `${origin.source}:${place.line}:${place.column}`,
    );
  }

  // Node asks the realm that made the error first, so nothing outside the page changes.
  window.Error.prepareStackTrace = (error, sites) =>
    [Error.prototype.toString.call(error), ...sites.map(describe)].join('\n    at ');
}
