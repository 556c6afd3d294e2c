import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { otherAreaOf } from '../store/across/graph/index.ts';
import { actionOf, EVERY_PAGE, layoutsByHandle } from '../store/configuration/layout/index.ts';
import type { View } from '../store/model.ts';

/** The handles in a list with commas, after `default`. It throws a UsageError for one that the store does not know. */
export function handlesIn(view: View, list: string): string[] {
  const given = list.split(',').flatMap((each) => each.trim() || []);
  if (!given.length) throw new UsageError('--page needs a layout handle, such as checkout_cart_index.');
  for (const handle of given) refuseUnknown(view, handle);
  return [...new Set([EVERY_PAGE, ...given.flatMap((handle) => [actionOf(handle) ?? [], handle].flat())])];
}

/** The handles that Magento adds to these on some pages, such as one for each type of product. */
export function variantsOf(view: View, handles: string[]): string[] {
  const bare = handles.filter((handle) => !handles.some((each) => actionOf(each) === handle));
  return handlesOf(view)
    .filter((each) => bare.includes(actionOf(each) ?? ''))
    .sort();
}

function refuseUnknown(view: View, handle: string): void {
  const known = handlesOf(view);
  if (handle === EVERY_PAGE || known.includes(handle)) return;
  const other = otherAreaOf(view);
  if (handlesOf(other).includes(handle)) {
    throw new UsageError(
      `Only the ${other.area} area has the handle "${handle}". Give --area ${other.area}.`,
    );
  }
  const slip = suggest(handle, known);
  // A page has handles such as catalog_product_view_id_7 whether or not a file uses them.
  if (!slip && known.includes(actionOf(handle) ?? '')) return;
  const start = handle.toLowerCase().replace(/\W+/g, '_');
  const longer = known.filter((each) => each.startsWith(`${start}_`)).sort((a, b) => a.length - b.length);
  const hint = longer.length
    ? `Some that start like it are ${longer.slice(0, 6).join(', ')}.`
    : (slip ?? "A page's handle is among the classes of its <body>, with - in the place of _.");
  throw new UsageError(`No layout file has the handle "${handle}". ${hint}`);
}

function handlesOf(view: View): string[] {
  return [...layoutsByHandle(view, 'layout').keys()];
}
