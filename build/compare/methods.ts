import { atMethod, describeOverride } from '../check/method-rule.ts';
import { baseOf, callsOriginal, methodsOf, type Method } from '../store/across/classes/index.ts';
import { appliedTo, earlierThan, isWholeReplacement, type Applied } from '../store/across/mixins/index.ts';
import { isStock } from '../store/files/index.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import type { Change, Views } from './model.ts';
import { originalsIn } from './originals.ts';
import { otherWidgetsOf, patchesOf } from './patches.ts';
import { judge } from './verdicts.ts';

/** What has changed under the methods of a custom mixin. */
export function* changesUnderMixin(views: Views, mixin: Applied): Generator<Change> {
  const { before, now } = views;
  if (isStock(now.store, mixin.facts.file)) return;
  const owner = now.store.ownerOf(mixin.facts.file);
  const chain = appliedTo(before, mixin.target);
  const earlier = chain.find(({ id }) => id === mixin.id);
  // What came with the upgrade was written for the new code, as is a mixin that is updated with its own target.
  const isKnown = owner && before.store.ownerOf(mixin.facts.file)?.name === owner.name;
  if ((isKnown && !earlier) || owner === now.store.ownerOf(now.resolve(mixin.target).file ?? '')) return;

  // A mixin that has joined, left or moved is a change of the chain.
  const under = (earlier ? earlierThan(earlier) : chain).filter(({ id }) =>
    earlierThan(mixin).some((each) => each.id === id),
  );
  const same = under.map(({ id }) => mixin.chain.find((each) => each.id === id)!);
  const known = earlier && new Set(earlier.facts.changes.map(({ name }) => name));
  const [then, present] = [under, same].map((below) => {
    const placed = { ...mixin, chain: [...below] };
    placed.chain.push(placed);
    return methodsOf(placed);
  });
  for (const [index, method] of present!.entries()) {
    // One that takes its target's place is compared as a copy.
    if (!method.name && isWholeReplacement(mixin.facts)) continue;
    if (!known || known.has(method.name)) yield* changeUnder(views, then![index]!, method);
  }
  for (const patch of [...patchesOf(views, mixin), ...otherWidgetsOf(views, mixin)])
    yield* judge(views, patch);
}

/** The same for a method of a class that `map` puts in the place of its own base. */
export function* changesUnderHeir(views: Views, method: Method): Generator<Change> {
  if (!('definition' in method.owner)) return;
  const { definition } = method.owner;
  if (!definition.base) return;
  const { module } = definition.base;
  const base = {
    ...definition.base,
    module: { ...module, file: views.before.findFile(`${module.path}.js`) },
  };
  yield* changeUnder(views, { ...method, owner: { definition: { ...definition, base } } }, method);
}

function* changeUnder(views: Views, then: Method, method: Method): Generator<Change> {
  const { before, now } = views;
  const { body, file } = method;
  if (!baseOf(before, then)?.file || !baseOf(now, method)?.file) return;
  const [old, present] = [originalsIn(before, then), originalsIn(now, method)];
  if (!old || !present) return;
  // A hook may be written in another file.
  const fn = body?.references.values.script === readAmd(now.store, file).script ? body.fn : undefined;
  const [action, isReplaced] = [describeOverride(now, method), callsOriginal(method) === false];
  yield* judge(views, { ...atMethod(method), action, name: method.name, isReplaced, fn, old, present });
}
