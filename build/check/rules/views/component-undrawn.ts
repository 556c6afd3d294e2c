import type { Span } from '../../../js/walk.ts';
import { isSlip, nearest, suggest } from '../../../shared/nearest.ts';
import { drawingOf, regionsOf } from '../../../store/across/bindings/index.ts';
import {
  componentsNamed,
  everyComponent,
  isNamedByPhp,
  pagesWith,
  rootOf,
  settingText,
  textIn,
  withDescendants,
  type Component,
  type Place,
} from '../../../store/across/components/index.ts';
import { resolveKnockout } from '../../../store/configuration/fallback/index.ts';
import { EVERY_PAGE } from '../../../store/configuration/layout/index.ts';
import { textOf } from '../../../store/files/index.ts';
import { perView, type View } from '../../../store/model.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Verdict = Pick<Report, 'severity' | 'message' | 'fix' | 'suggestions'>;

export default {
  code: 'component-undrawn',
  summary: 'A node in a jsLayout is under a parent that does not exist, or where no template draws it.',
  *checkLayout(view, { file }) {
    if (!textOf(view, file).includes('jsLayout')) return;
    for (const [name, nodes] of Map.groupBy(nodesByFile(view).get(file) ?? [], (node) => node.name)) {
      // Another page's layout may give the node the place that it lacks on this one.
      const verdicts = nodes.map((node) => judge(view, node));
      if (!verdicts.every((each) => each !== undefined)) continue;
      const pages = nodes.flatMap((node) => pagesWith(view, node));
      const report = { ...verdicts[0]!, file, span: spanOf(view, nodes[0]!), subject: [name], pages };
      yield weigh(view, report, 'silent');
    }
  },
} satisfies Rule;

const nodesByFile = perView((view) =>
  Map.groupBy(
    everyComponent(view).filter(({ via }) => via === 'jsLayout'),
    (node) => placeOf(node).file,
  ),
);

function judge(view: View, node: Component): Verdict | undefined {
  const verdict = node.id ? judgeRegion(view, node) : judgeScriptless(view, node);
  if (!verdict || isNamedByPhp(view, node.key)) return undefined;
  // Only the outermost fault counts, since it may be the cause of the others.
  for (let above = node.parent; above; above = above.parent) if (judge(view, above)) return undefined;
  return verdict;
}

/** Magento makes the children of a node without a script, and puts them nowhere. */
function judgeScriptless(view: View, node: Component): Verdict | undefined {
  const isOnPage = (each: Component): boolean =>
    pagesWith(view, each).some((page) => page === EVERY_PAGE || pagesWith(view, node).includes(page));
  // Magento takes a component of that name from another block, if it has started.
  if (componentsNamed(view, node.name).some((each) => each.id && isOnPage(each))) return undefined;
  const siblings =
    node.parent?.children ?? everyComponent(view).filter((each) => !each.parent && each.block === node.block);
  const meant = siblings.find(({ id, key }) => id && isSlip(node.key, key));
  const lost = firstLostAmong(view, node.children);
  const fact = `The node "${node.key}" has no component, and no other layout declares it`;
  if (meant && (lost || node.settings.size)) {
    return {
      severity: lost ? 'error' : 'warning',
      message: `${fact}, so ${lost ? `"${lost.key}" is never drawn` : 'its settings have no effect'}.`,
      fix: `Did you mean "${meant.key}"?`,
      ...respell(view, node, node.key, meant.key),
    };
  }
  // PHP puts some keys together, as it does `checkmo-form`.
  const pieces = [/[-_][^-_]+$/, /^.+[-_]/].flatMap((piece) => piece.exec(node.key)?.[0] ?? []);
  if (!lost || pieces.some((piece) => isNamedByPhp(view, piece))) return undefined;
  const elsewhere = withDescendants([rootOf(node)]).find(({ id, key }) => id && key === node.key);
  return {
    severity: 'warning',
    message: `${fact}, so "${lost.key}" is never drawn.`,
    fix: elsewhere
      ? `Did you mean the one at "${elsewhere.name}"?`
      : 'Give the node the component "uiComponent", or leave this if an optional module declares it.',
  };
}

function judgeRegion(view: View, node: Component): Verdict | undefined {
  const { parent, key } = node;
  const lost = parent?.id && firstLostAmong(view, [node]);
  if (!lost || drawingOf(view, node) !== 'never' || drawingOf(view, parent) === 'never') return undefined;
  const [region, regions] = [settingText(view, node, 'displayArea'), regionsOf(view, parent)];
  const holder = `"${parent.key}", with the template "${settingText(view, parent, 'template')}",`;
  return {
    // A layout may want only the script of a class that has a template.
    severity: region || lost.settings.has('template') ? 'error' : 'warning',
    message: region
      ? `The component "${key}" is never drawn, as ${holder} does not show the region "${region}".`
      : `The component "${key}" is never drawn, as it has no "displayArea", and ${holder} does not show all its children.`,
    fix:
      (region && suggest(region, regions)) ||
      (regions.length
        ? `Set its "displayArea" to one of ${regions.map((each) => `"${each}"`).join(', ')}.`
        : 'Move it under a component that draws its children.'),
    ...(region && respell(view, node, region, nearest(region, regions))),
  };
}

function respell(
  view: View,
  node: Component,
  typed: string,
  meant: string | undefined,
): Pick<Verdict, 'suggestions'> {
  return didYouMean(view, { file: placeOf(node).file, span: spanOf(view, node) }, typed, meant);
}

/** The first of these and their descendants that has something to show. A node that only runs a script need not be drawn. */
function firstLostAmong(view: View, nodes: Component[]): Component | undefined {
  return withDescendants(nodes).find((node) => {
    const template = node.id && settingText(view, node, 'template');
    if (!template || template === 'ui/collection' || !resolveKnockout(view, template).file) return false;
    return drawingOf(view, node) !== 'drawn' && !isDrawnElsewhere(view, node);
  });
}

/** A module may declare one component in several places, for themes and checkouts that differ. */
function isDrawnElsewhere(view: View, node: Component): boolean {
  const template = settingText(view, node, 'template');
  return withDescendants([rootOf(node)]).some(
    (each) =>
      each !== node &&
      each.id === node.id &&
      each.key === node.key &&
      settingText(view, each, 'template') === template &&
      drawingOf(view, each) === 'drawn',
  );
}

/** Another file may have moved a component to the region that it is in. */
function placeOf({ id, settings, declared }: Component): Place {
  return (id && settings.get('displayArea')) || declared;
}

/** The text of its region, or else its key. */
function spanOf(view: View, node: Component): Span {
  const place = placeOf(node);
  const text = textOf(view, place.file);
  const region = place === node.declared ? undefined : textIn(node.settings.get('displayArea'));
  const start = region
    ? text.lastIndexOf(region, text.lastIndexOf('<', place.end - 1))
    : Math.max(
        ...['"', "'"].map((quote) =>
          text.lastIndexOf(quote + node.key + quote, text.indexOf('>', place.start)),
        ),
      ) + 1;
  return { start, end: start + (region ?? node.key).length };
}
