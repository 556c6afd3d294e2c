import type { Span } from '../js/walk.ts';
import { distinct } from '../shared/collections.ts';
import { printable } from '../shared/format-diagnostic.ts';
import { moduleOf } from '../shared/ids.ts';
import { count, formatChain } from '../shared/wording.ts';
import { appliedTo } from '../store/across/mixins/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import { linksIn } from './links.ts';
import { chainOf, isServed, locationOf, methodsIn } from './methods.ts';
import type { Lens, Location } from './model.ts';
import { replacementOf } from './served.ts';

/** Who changes a script, each of its methods, and each target that the file names, in the order that they apply. */
export function lensesIn(view: View, file: string): Lens[] {
  const onTargets = linksIn(view, file).flatMap((link) =>
    link.isTarget ? onTarget(view, link.id, link) : [],
  );
  const onMethods = methodsIn(view, file).flatMap((method) => {
    const chain = chainOf(view, method);
    // A mixin that is alone on a method has nothing to learn from a lens.
    if (chain.every((each) => each.method === method)) return [];
    const changes = chain.map((each) => ({ id: each.id, location: locationOf(view, each.method) }));
    return lensOf(locationOf(view, method), changes);
  });
  return distinct([...onFile(view, file), ...onTargets, ...onMethods]).sort((a, b) => a.start - b.start);
}

function onFile(view: View, file: string): Lens[] {
  const start = (file.endsWith('.js') && readAmd(view.store, file).define?.call.start) || 0;
  const other = replacementOf(view, file);
  if (other) {
    const title = printable(`Replaced by ${view.store.relative(other)}`);
    return [{ start, end: start, title, locations: [{ file: other, start: 0, end: 0 }] }];
  }
  return isServed(view, file) ? onTarget(view, view.idOf(file)!, { start, end: start }) : [];
}

function onTarget(view: View, target: string, span: Span): Lens[] {
  const changes = appliedTo(view, target).map(({ id, facts: { file, span } }) => ({
    id,
    location: { file, start: span?.start ?? 0, end: span?.end ?? 0 },
  }));
  return changes.length ? [lensOf(span, changes)] : [];
}

/** A line has room for the names of modules, but not for whole ids. */
function lensOf({ start, end }: Span, changes: { id: string; location: Location }[]): Lens {
  const owners = formatChain(changes.map(({ id }) => moduleOf(id) ?? id));
  const title = printable(`${count(changes.length, 'mixin')}: ${owners}`);
  return { start, end, title, locations: changes.map(({ location }) => location) };
}
