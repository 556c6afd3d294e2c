import type { Span } from '../js/walk.ts';
import { targetStatusOf } from '../store/across/graph/index.ts';
import { knockoutIdOf } from '../store/configuration/fallback/index.ts';
import type { View } from '../store/model.ts';

/** Where an id leads. */
export interface Destination {
  /** The file that pages get. Missing if there is none. */
  file: string | undefined;
  /** The file that has the id as its own, if `map` or `paths` puts another in its place. */
  replaced?: string | undefined;
  /** The key of the mixins that come with it. */
  target?: string | undefined;
  /** The id is written as the target of a mixin. */
  isTarget?: boolean;
}

/** An id as a file writes it, without quotes, and where it leads. */
export interface Link extends Destination, Span {
  id: string;
}

/** What RequireJS loads for an id, when the module `from` or else a page asks. */
export function moduleNamed(view: View, id: string, from?: string): Destination {
  const { file, path, plugin, mixins } = view.resolve(id, from);
  const own = view.findFile(plugin ? id.slice(id.indexOf('!') + 1) : `${id}.js`);
  return { file, replaced: own === file ? undefined : own, target: mixins.length ? path : undefined };
}

/** For a key of `map` or `paths`, which may name a template, with its extension or without. */
export function aliasNamed(view: View, id: string, from?: string): Destination {
  const module = moduleNamed(view, id, from);
  return module.file ? module : moduleNamed(view, `text!${id.replace(/(?:\.html)?$/, '.html')}`, from);
}

/** For a name such as `Magento_Checkout/minicart/content`. */
export function templateNamed(view: View, name: string): Destination {
  return moduleNamed(view, knockoutIdOf(name));
}

/** A `paths` alias may lead to a target past the `map` entry for its id. */
export function targetNamed(view: View, id: string): Destination {
  const own = targetStatusOf(view, id).is === 'live' && view.findFile(`${id}.js`);
  return { ...(own ? { file: own } : moduleNamed(view, id)), target: id, isTarget: true };
}
