import { isTable } from '../../../shared/loader-config.ts';
import { formatChain } from '../../../shared/wording.ts';
import {
  dependenciesOf,
  findHangs,
  isReached,
  liveDeclarationsOf,
  loadsOf,
  placeOf,
  shimDepsOf,
  type Hang,
} from '../../../store/across/graph/index.ts';
import { readMixin } from '../../../store/across/mixins/index.ts';
import { mixinsOn, type Declaration } from '../../../store/configuration/loader/index.ts';
import type { ConfigFile, View } from '../../../store/model.ts';
import { isBuilt } from '../../../store/one-file/scripts/index.ts';
import { atMixin, type Report, type Rule } from '../../rule.ts';

export default {
  code: 'dependency-cycle',
  summary: 'A mixin or a shim closes a cycle of dependencies, and loading hangs without an error.',
  *checkView(view, targets) {
    const declarations = liveDeclarationsOf(view).filter(({ target }) => targets.has(target));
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
      const affects = links.flatMap(({ to }) => mixinsOn(view, to.path));
      yield { ...reportHang(view, hang, declaration), affects };
    }
  },
  checkConfig: shimCycles,
  checkScript: (view, id, file) => (isBuilt(view, file) ? importCycles(view, id, file) : []),
} satisfies Rule;

function reportHang(view: View, { target, links }: Hang, declaration: Declaration): Report {
  const [first, second] = links;
  const chain = formatChain([target.path, ...links.map(({ to }) => to.path)]);
  if (first!.via !== 'mixin') {
    return {
      ...atMixin(declaration),
      subject: [first!.name],
      severity: 'error',
      message: `"${target.path}" never loads: RequireJS cannot break the cycle ${chain} once it has a mixin such as ${declaration.id}.`,
      fix: 'Take one link out of the cycle: load that module with the global require([...]) where it is used.',
    };
  }
  return {
    ...atMixin(declaration),
    ...(second!.span && { file: first!.to.file!, span: second!.span }),
    subject: [second!.name],
    severity: 'error',
    message: `"${target.path}" never loads: it waits for its mixin, which waits for it: ${chain}.`,
    fix:
      links.length === 2
        ? 'Drop that dependency: the mixin is given its target as an argument.'
        : readMixin(view, first!.to.file!).helper
          ? `Load "${second!.name}" with import() inside a hook, or use "import type".`
          : `Load "${second!.name}" with the global require([...]) where it is used, not in the mixin's define.`,
  };
}

/** A shimmed script is not even fetched until its `deps` have run. */
function* shimCycles(view: View, { file, value, spanOf }: ConfigFile): Generator<Report> {
  for (const id of isTable(value['shim']) ? Object.keys(value['shim']) : []) {
    const chains = new Map([[id, [id]]]);
    for (const [each, chain] of chains) {
      const needed = shimDepsOf(view, each).map((name) => view.resolve(name, each).id);
      for (const next of needed) if (!chains.has(next)) chains.set(next, [...chain, next]);
      if (!needed.includes(id)) continue;
      const isAskedFor = chain.some((member) => isReached(view, placeOf(view.resolve(member))));
      const message = `"${id}" never loads: its shim makes it wait for itself: ${formatChain([...chain, id])}.${isAskedFor ? '' : ' No page is seen to load it.'}`;
      yield {
        severity: isAskedFor ? 'error' : 'warning',
        file,
        span: spanOf(['shim', id]),
        subject: [id],
        target: id,
        affects: chain.flatMap((member) => mixinsOn(view, member)),
        message,
        fix: `Take "${id}" out of the deps of "${each}".`,
      };
      break;
    }
  }
}

/** Hand-written code may allow for the `undefined` that breaks a cycle. An `import` does not. */
function* importCycles(view: View, id: string, file: string): Generator<Report> {
  const { store } = view;
  for (const link of dependenciesOf(view, { id, file })) {
    const leavesModule = store.ownerOf(link.to.file!) !== store.ownerOf(file);
    const back = leavesModule && loadsOf(view, link.to.id).get(id);
    if (!back) continue;
    const chain = formatChain([id, ...[link, ...back].map(({ to }) => to.path)]);
    yield {
      severity: 'error',
      file,
      span: link.span,
      subject: [link.name],
      message: `These modules import each other, so RequireJS gives one of them undefined: ${chain}.`,
      fix: `Load "${link.name}" with import() where it is used.`,
    };
  }
}
