import { formatChain } from '../../../shared/wording.ts';
import { findHangs, type Hang } from '../../../store/graph/hangs.ts';
import type { Declaration } from '../../../store/mixins/declarations.ts';
import { liveDeclarationsOf } from '../../../store/mixins/target-status.ts';
import { atMixin } from '../../places.ts';
import type { Report, Rule } from '../../rule.ts';

const dependencyCycle: Rule = {
  code: 'dependency-cycle',
  summary: 'A mixin closes a cycle of dependencies, and loading hangs without an error.',
  *check(view) {
    const declarations = liveDeclarationsOf(view);
    const hangs = findHangs(view, [...new Set(declarations.map(({ target }) => target))]);
    const seen = new Set<string>();

    for (const hang of hangs) {
      const { target, links } = hang;
      const [first] = links;
      const isThroughMixin = links.some(({ via }) => via === 'mixin');
      // A cycle is told from a mixin that is on it, if there is one.
      if (isThroughMixin && first!.via !== 'mixin') continue;
      // A relative id goes through the plugin too, so such a cycle hangs with or without mixins.
      if (!isThroughMixin && links.some(({ name }) => name.includes('./'))) continue;

      const members = links
        .map(({ to }) => to.id)
        .sort()
        .join('\0');
      const declaration = declarations.find(
        (each) => each.target === target.path && (!isThroughMixin || each.id === first!.name),
      );
      if (!declaration || seen.has(members)) continue;
      seen.add(members);
      yield describe(hang, declaration);
    }
  },
};

export default dependencyCycle;

function describe({ target, links }: Hang, declaration: Declaration): Report {
  const [first, second] = links;
  const chain = formatChain([target.path, ...links.map(({ to }) => to.path)]);
  if (first!.via !== 'mixin') {
    return {
      ...atMixin(declaration),
      severity: 'error',
      message: `"${target.path}" never loads: RequireJS cannot break the cycle ${chain} once it has a mixin such as ${declaration.id}.`,
      fix: 'Take one link out of the cycle: load that module with the global require([...]) where it is used.',
    };
  }
  return {
    ...atMixin(declaration),
    ...(second!.line !== undefined && { file: first!.to.file!, line: second!.line }),
    severity: 'error',
    message: `"${target.path}" never loads: it waits for its mixin, which waits for it: ${chain}.`,
    fix:
      links.length === 2
        ? 'Drop that dependency: the mixin is given its target as an argument.'
        : `Load "${second!.name}" with the global require([...]) where it is used, not in the mixin's define.`,
  };
}
