import { hiddenBy } from '../../configuration/fallback/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** A custom script that pages get in the place of another. */
export interface Copy {
  /** The id that the other is asked for by. */
  id: string;
  hidden: string;
  by: 'theme' | 'map';
}

/** What a script hides, as a theme's file of the same name or as the destination of `map` or `paths`. */
export function copyIn(view: View, file: string): Copy | undefined {
  if (isStock(view.store, file)) return undefined;
  const hidden = hiddenBy(view, file);
  return hidden ? { id: view.idOf(file)!, hidden, by: 'theme' } : mappedCopies(view).get(file);
}

const mappedCopies = perView((view) => {
  const copies = new Map<string, Copy>();
  for (const id of Object.keys({ ...view.config.map?.['*'], ...view.config.paths })) {
    const [{ file }, hidden] = [view.resolve(id), id.includes('/') && view.findFile(`${id}.js`)];
    if (file && hidden && hidden !== file) copies.set(file, { id, hidden, by: 'map' });
  }
  return copies;
});
