import { originOf } from '../../js/source-map.ts';
import type { StorefrontWindow } from '../model.ts';
import type { Site } from '../site/index.ts';

const FRAME = '\n    at ';

/** Makes the stack of each error that the page creates name the TypeScript, whoever catches it. */
export function mapStacks(window: StorefrontWindow, origins: Site['origins']): void {
  // The test's own frame lies below those of the loader, the mixins and the libraries.
  window.Error.stackTraceLimit = Error.stackTraceLimit;
  if (!origins.size) return;

  function formatFrame(site: NodeJS.CallSite, error: Error): string | [] {
    const [name, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
    const origin = origins.get(name ?? '');
    if (!origin) return describeOutside(site, error);
    const place = originOf(origin.map, { line: line!, column: column! });
    // It is in a helper that the compiler has put into the file, and the TypeScript has no such line.
    if (!place) return [];
    return String(site).replace(
      `${name}:${line}:${column}`,
      () => `${origin.source}:${place.line}:${place.column}`,
    );
  }

  // Node asks the realm that made the error first, so nothing outside the page changes.
  window.Error.prepareStackTrace = (error, sites) =>
    [Error.prototype.toString.call(error), ...sites.flatMap((site) => formatFrame(site, error))].join(FRAME);
}

/** Only the test runner knows how it has moved the lines of a test file. */
function describeOutside(site: NodeJS.CallSite, error: Error): string {
  const stack: unknown = Error.prepareStackTrace?.(error, [site]);
  return typeof stack === 'string' && stack.includes(FRAME) ? stack.split(FRAME).at(-1)! : String(site);
}
