import type { Page } from '../page/model.ts';
import { Source } from '../site/source.ts';
import type { Graph } from './graph.ts';
import type { Context } from './requirejs.ts';
import type { WorstOrder } from './worst-order.ts';

/** In place of RequireJS's script elements, which jsdom fetches slowly and compiles anew for each page. */
export function createScriptLoader(
  page: Page,
  graph: Graph,
  inline: Map<string, () => void>,
  order: WorstOrder | undefined,
): (context: Context, id: string, address: string) => void {
  const { window, site, server, scheduler, failures } = page;

  function run(context: Context, id: string, source: Source): void {
    try {
      page.run(source.script);
    } catch (error) {
      graph.broken.set(id, failures.add(`${id}${graph.describeNeed(id)} failed to run`, error));
      return miss(context, id);
    }
    context.completeLoad(id);
  }

  /** Lets RequireJS try the next of the id's `paths`, or call the page's error handlers. */
  function miss(context: Context, id: string): void {
    const script = window.document.createElement('script');
    script.dataset['requiremodule'] = id;
    context.onScriptError({ currentTarget: script });
  }

  function refuse(context: Context, id: string, fact: string): void {
    const paths = context.config.paths[id];
    if (!Array.isArray(paths) || paths.length < 2) {
      graph.broken.set(id, failures.add(`${id}${graph.describeNeed(id)} cannot load: ${fact}`));
    }
    miss(context, id);
  }

  function absence(staticPath: string): string {
    const fact = `there is no file ${staticPath} in the ${site.view.area} area.`;
    return site.libraries === 'store'
      ? fact
      : `${fact} If it is Magento's, set MAGENTO_ROOT to a store, or use storefront.define() or stub().`;
  }

  return (context, id, address) => {
    graph.fetchedAs.set(address, id);
    const url = new URL(address, window.location.href);
    const staticPath = server.staticPathOf(url);
    if (staticPath === undefined && !inline.has(id)) {
      return server.send({ via: 'element', url }, (outcome) => {
        if (outcome instanceof Error) {
          graph.broken.set(id, outcome);
          miss(context, id);
        } else if (outcome.status >= 400) refuse(context, id, `${url.href} gave status ${outcome.status}.`);
        else run(context, id, new Source(url.href, outcome.body));
      });
    }

    const deliver = (): void => {
      if (inline.has(id)) {
        inline.get(id)!();
        return context.completeLoad(id);
      }
      const source = site.find(staticPath!);
      if (!source) return refuse(context, id, absence(staticPath!));
      server.loadedFiles.push(staticPath!);
      run(context, id, source);
    };
    if (order) order.hold(id, staticPath, deliver);
    else scheduler.soon(deliver);
  };
}
