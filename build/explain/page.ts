import { distinct } from '../shared/collections.ts';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { APP, withDescendants, type Component } from '../store/across/components/index.ts';
import { contentsOf, loadsOn, type PageLoads } from '../store/across/page/index.ts';
import { shapesOf } from '../store/across/shapes/index.ts';
import { pageWith, type Condition } from '../store/configuration/layout/index.ts';
import type { View } from '../store/model.ts';
import { explainFaults } from './index.ts';
import type { Explanation } from './model.ts';
import { explainComponent, lineOf, type ExplainedComponent, type Line } from './page-components.ts';
import { handlesIn, variantsOf } from './page-handles.ts';
import { xmlFor } from './page-xml.ts';

export interface ExplainedPage extends Pick<Explanation, 'area' | 'theme' | 'themeReason' | 'faults'> {
  handles: string[];
  /** Other handles that Magento adds to these on some pages. */
  variants: string[];
  /** The static paths of its scripts, without `.js`. */
  modules: string[];
  /** Each before its children. */
  components: PageComponent[];
  widgets: ExplainedWidget[];
}

export interface PageComponent extends ExplainedComponent {
  /** The setting that has to be changed from its default before the page has it. */
  needs: Condition | null;
  /** Only of one that was asked for by its name. */
  xml?: string | null;
}

/** A script that the page starts on an element. Most are jQuery widgets. */
export interface ExplainedWidget {
  id: string;
  /** After `map` and `paths`. */
  module: string;
  /** Such as `mage.tabs`. */
  name: string | null;
  startedAt: Line[];
}

/**
 * What a page starts and loads.
 *
 * @param list Its layout handles, with commas between them.
 * @param names With these, only the components that have one as their name or its end, and those below them.
 */
export function explainPage(view: View, list: string, names: string[] = []): ExplainedPage {
  const handles = handlesIn(view, list);
  const contents = contentsOf(view, handles);
  const { scripts, inits } = loadsOn(view, contents);
  const all = contents.components.map(({ component }) => component);
  const asked = names.flatMap((name) => componentsCalled(name, all));
  const shown = new Set(names.length ? withDescendants(asked) : all);
  return {
    area: view.area,
    theme: view.theme?.name ?? null,
    themeReason: view.themeReason,
    handles,
    variants: variantsOf(view, handles),
    modules: scripts.flatMap((file) => view.idOf(file) ?? []).sort(),
    components: contents.components
      .filter(({ component }) => shown.has(component))
      .map(({ component, needs }) => ({
        ...explainComponent(view, component),
        needs: needs ?? null,
        ...(asked.includes(component) && { xml: xmlFor(view, component) ?? null }),
      })),
    widgets: explainWidgets(view, inits),
    faults: explainFaults(view, pageWith(view, handles).faults),
  };
}

function componentsCalled(name: string, all: Component[]): Component[] {
  const found = all.filter((each) => each.name === name || each.name.endsWith(`.${name}`));
  if (found.length) return found;
  const hint = suggest(
    name,
    all.flatMap((each) => [each.key, each.name]),
  );
  throw new UsageError(
    `This page has no component "${name}". ${hint ?? 'Leave out the name to see them all.'}`,
  );
}

function explainWidgets(view: View, inits: PageLoads['inits']): ExplainedWidget[] {
  return [...Map.groupBy(inits, ({ id }) => id)]
    .filter(([id]) => id !== APP)
    .map(([id, places]) => ({
      id,
      module: view.resolve(id).path,
      name: shapesOf(view).outlineOf(id).widget ?? null,
      startedAt: distinct(places.map((place) => lineOf(view, place))),
    }))
    .sort((a, b) => a.id.localeCompare(b.id, 'en'));
}
