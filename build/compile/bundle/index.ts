import type { Linked } from '../link/cycles.ts';
import { link } from '../link/index.ts';
import type { Graph } from '../link/origin.ts';
import { groupsOf } from './groups.ts';
import { join } from './join.ts';

/** What `bundle: true` does: each file that only one module uses goes inside that module. */
export async function bundleParts(linked: Linked[], graph: Graph, named: Set<string>): Promise<Linked[]> {
  const groups = groupsOf(graph, named);
  const inside = new Set([...groups.values()].flat());

  const hosts = linked.filter(({ module }) => !inside.has(module));
  return Promise.all(
    hosts.map(async (host) => {
      const group = groups.get(host.module);
      if (!group) return host;
      const module = await join(host.module, group);
      const parts = [host, ...linked.filter((each) => group.includes(each.module))];
      const links = link(module, graph);
      links.phrases = [
        ...new Set([links, ...parts.map((each) => each.links)].flatMap(({ phrases }) => phrases)),
      ];
      return { ...host, module, links, parts };
    }),
  );
}
