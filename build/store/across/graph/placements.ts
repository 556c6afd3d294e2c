import {
  componentOf,
  layoutFilesOf,
  readLayout,
  type Block,
  type Trail,
} from '../../configuration/layout/index.ts';
import { perView, type View } from '../../model.ts';
import { isTemplateSetting } from '../../one-file/ids/index.ts';
import { namesOf } from './users.ts';

/** One place where a merged layout or UI component starts a component. */
export interface Placement {
  component: Trail;
  /** The block that has it in its arguments. */
  block: Block | undefined;
  hasParent: boolean;
  hasChildren: boolean;
  /** The names of the Knockout templates that it is given there. */
  templates: string[];
}

export const placementsOf: (view: View, id: string) => Placement[] = perView((view, id) =>
  namesOf(view, id)
    .flatMap((name) => componentStartsOf(view).get(name) ?? [])
    .flatMap(({ occurrences }) => occurrences)
    .flatMap(({ trail, block }) => {
      const component = trail && componentOf(trail);
      if (!component) return [];
      const { items } = component.value;
      const settings = new Map([...items, ...(items.get('config')?.items ?? [])]);
      const templates = [...settings].flatMap(([key, { text }]) =>
        text && isTemplateSetting(key) ? text : [],
      );
      return {
        component,
        block,
        hasParent: component.above?.key === 'children',
        hasChildren: items.has('children'),
        templates,
      };
    }),
);

const componentStartsOf = perView((view) => {
  const starts = layoutFilesOf(view).flatMap((layout) => readLayout(view, layout).starts);
  return Map.groupBy(
    starts.filter(({ kind }) => kind === 'component'),
    ({ id }) => id,
  );
});
