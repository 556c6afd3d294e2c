import type { Span } from '../../../js/walk.ts';
import { occurrencesOf, readLayout } from '../../configuration/layout/index.ts';
import { perText, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import { customFilesOf, hasText } from '../graph/index.ts';
import { asksFor, plainLoadsOf, scriptTagsIn, spanOfAsk } from '../order/index.ts';

/** A place that loads a jQuery other than the one that RequireJS gives to modules. */
export interface JQueryLoad {
  /** An address, a static path or a module's id. */
  name: string;
  file: string;
  span: Span | undefined;
  /** The copy, if it is a file of the store. */
  script?: string;
  isByTag: boolean;
}

/** jQuery itself on any host: no plugin, jQuery UI or Migrate has such a name. */
const ADDRESS =
  /(?:https?:)?\/\/[\w.-]+\/(?:[\w.@/-]*\/)?jquery(?:[.-](?:\d[\d.]*\d|latest))?(?:\.slim)?(?:\.min)?\.js\b/i;
/** In a bundle, jQuery is one of the bundle's own modules, and sets no global. */
const BUNDLE = /__webpack_|webpack(?:Chunk|Jsonp)|MODULE_NOT_FOUND|__esModule/;

/** Whether a script holds jQuery itself, and makes that the global `jQuery`. */
export const isJQueryCopy: (view: View, file: string) => boolean = perText(
  (text) =>
    text.includes('.fn.init') &&
    /\.jQuery\s*=\s*[\w$]+\.\$\s*=/.test(text) &&
    text.includes('noConflict') &&
    !BUNDLE.test(text),
);

/** Those of the files that are not Magento's own. */
export const jQueryLoadsOf: (view: View) => JQueryLoad[] = perView((view) => {
  const { code, layouts } = customFilesOf(view);
  const own = view.resolve('jquery');
  const tags = plainLoadsOf(view)
    .filter(({ script }) => isJQueryCopy(view, script))
    .map(({ path, ...load }) => ({ ...load, name: path, isByTag: true }));
  const asks = code
    .filter((script) => script.endsWith('.js') && script !== own.file && isJQueryCopy(view, script))
    .flatMap((script) =>
      asksFor(view, script).map((ask) => ({
        name: ask.name,
        file: ask.file,
        span: spanOfAsk(view, ask),
        script,
        isByTag: false,
      })),
    );
  const aliases = Object.keys(view.config.paths ?? {}).filter((alias) => {
    const { path, isExternal } = view.resolve(alias);
    return isExternal && path !== own.path && ADDRESS.test(`${path}.js`);
  });
  const mention = new RegExp(
    [ADDRESS.source, ...aliases.map((alias) => RegExp.escape(alias))].join('|'),
    'i',
  );
  const remote = [...layouts.map(({ file }) => file), ...code]
    .filter((file) => hasText(view, file, mention))
    .flatMap((file) => [...addressesIn(view, file), ...requiredIn(view, file, aliases)]);
  return [...tags, ...asks, ...remote];
});

function addressesIn(view: View, file: string): JQueryLoad[] {
  const text = textOf(view, file);
  const inHead = (): { start: number; source: string }[] =>
    readLayout(view, { file })
      .elements.filter(({ name, attributes }) => /^(?:script|link)$/.test(name) && attributes['src'])
      .filter((element) => occurrencesOf(view, { file, element, attribute: 'src' }).length)
      .map(({ start, end }) => ({ start, source: text.slice(start, end) }));
  const tags = file.endsWith('.xml') ? inHead() : file.endsWith('.phtml') ? scriptTagsIn(view, file) : [];
  return tags.flatMap(({ start, source }) => {
    const found = ADDRESS.exec(source);
    if (!found) return [];
    const span = { start: start + found.index, end: start + found.index + found[0].length };
    return { name: found[0], file, span, isByTag: true };
  });
}

function requiredIn(view: View, file: string, aliases: string[]): JQueryLoad[] {
  return idsIn(view, file)
    .filter(
      ({ kind, id }) => /^(?:dependency|require)$/.test(kind) && (aliases.includes(id) || ADDRESS.test(id)),
    )
    .map(({ id, start, end }) => ({ name: id, file, span: { start, end }, isByTag: false }));
}
