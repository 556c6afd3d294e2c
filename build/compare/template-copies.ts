import { distinct } from '../shared/collections.ts';
import { customFilesOf } from '../store/across/graph/index.ts';
import { isCopyOf, templateFilesOf, templatesOf } from '../store/configuration/fallback/index.ts';
import {
  layoutFilesOf,
  outlineOf,
  templateChoicesOf,
  type Block,
} from '../store/configuration/layout/index.ts';
import { isStock } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import type { Copy, Views } from './model.ts';

/** Each custom `.phtml` file's id, with the files that it has: the one that wins, then those that it hides. */
export function customTemplatesOf(view: View): Map<string, string[]> {
  const custom = new Set(customFilesOf(view).markup);
  return new Map(
    [...templatesOf(view)].flatMap(([id, file]) =>
      custom.has(file) ? [[id, templateFilesOf(view, id)]] : [],
    ),
  );
}

/**
 * The templates that a layout gives to another module's block. Many are written anew, so one counts as a copy only if it
 * has most lines of exactly one template that it replaces.
 */
export function inLayouts({ before, now }: Views): Copy[] {
  const blocks = layoutFilesOf(now).flatMap(({ file, handle }) =>
    handle ? outlineOf(now, file).blocks : [],
  );
  const idsOf = (block: Block): string[] => templateChoicesOf(now, block).flatMap(({ id }) => id || []);
  const declared = Map.groupBy(
    blocks.filter(({ declaration }) => declaration),
    ({ name }) => name,
  );
  const uses = blocks.flatMap((block) => idsOf(block).map((id) => ({ id, name: block.name })));
  const usesById = Map.groupBy(uses, ({ id }) => id);
  const sourceOf = (view: View, id: string): string[] => templateFilesOf(view, id).slice(-1);

  return [...customTemplatesOf(now)].flatMap(([own, files]): Copy | [] => {
    const file = files.at(-1)!;
    if (isStock(now.store, file)) return [];
    const replaced = (usesById.get(own) ?? []).flatMap(
      ({ name }) => declared.get(name)?.flatMap(idsOf) ?? [],
    );
    const isOriginal = (id: string): boolean =>
      id !== own &&
      [now, before].some((view) => sourceOf(view, id).some((original) => isCopyOf(view, file, original)));
    const [id, another] = distinct(replaced).filter(isOriginal);
    if (!id || another) return [];
    return {
      file,
      id,
      what: "a layout's copy",
      removal: 'Remove it, and the layout instruction that names it.',
      originalsIn: (view) => sourceOf(view, id),
    };
  });
}
