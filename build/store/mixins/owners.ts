import { perView, type View } from '../model.ts';

const statesById = perView((view) => Map.groupBy([...view.targets.values()].flat(), ({ id }) => id));

/** The names of the module or theme that has a mixin's file, and of those that turn it on. */
export function ownersOfMixin(view: View, id: string): string[] {
  const { file } = view.resolve(id);
  const mentions = (statesById(view).get(id) ?? []).flatMap((state) => state.mentions);
  const declarers = mentions.filter(({ value }) => value !== false).map(({ source }) => source.owner);
  return [file ? view.store.ownerOf(file) : undefined, ...declarers].flatMap((owner) => owner?.name ?? []);
}

/** The ids of a target's enabled mixins. */
export function mixinsOn(view: View, target: string): string[] {
  return view.targets.get(target)?.flatMap(({ id, enabled }) => (enabled ? id : [])) ?? [];
}
