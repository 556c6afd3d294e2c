import { perView, type View } from '../../model.ts';

const statesById = perView((view) => Map.groupBy([...view.targets.values()].flat(), ({ id }) => id));

/** The names of the module or theme that has a mixin's file, and of those that turn it on for `target` or for any. */
export function ownersOfMixin(view: View, id: string, target?: string): string[] {
  const { file } = view.resolve(id);
  const states = (target === undefined ? statesById(view).get(id) : view.targets.get(target)) ?? [];
  const mentions = states.flatMap((state) => (state.id === id ? state.mentions : []));
  const declarers = mentions.filter(({ value }) => value !== false).map(({ source }) => source.owner);
  return [file ? view.store.ownerOf(file) : undefined, ...declarers].flatMap((owner) => owner?.name ?? []);
}

/** The ids of a target's enabled mixins. */
export function mixinsOn(view: View, target: string): string[] {
  return view.targets.get(target)?.flatMap(({ id, enabled }) => (enabled ? id : [])) ?? [];
}
