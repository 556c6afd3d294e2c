import type { Loader } from './loader/index.ts';
import type { StorefrontWindow } from './model.ts';
import type { Page } from './page/model.ts';

const KNOCKOUT = 'Magento_Ui/js/lib/knockout/bootstrap';
const INITIALISERS = '[data-mage-init], script[type="text/x-magento-init"]';

/** Adds HTML to the page and starts it, loading only those of Magento's start-up scripts that it calls for. */
export async function startHtml(
  { window, scheduler }: Page,
  loader: Loader,
  html: string,
): Promise<Element | null> {
  const { document } = window;
  adoptPageAttributes(window, html);
  const template = document.createElement('template');
  template.innerHTML = html;
  const content = document.importNode(template.content, true);
  const first = content.firstElementChild;
  const isBound = Boolean(content.querySelector('[data-bind]')) || /<!--\s*ko\s/.test(html);
  const hasComponents = Boolean(content.querySelector(INITIALISERS)) || document.body.matches(INITIALISERS);

  if (isBound && !loader.isWorstOrder) await loader.load(KNOCKOUT);
  // It binds the whole document as it loads, and Knockout refuses to bind anything twice.
  const needsBinding = isBound && loader.isLoaded(KNOCKOUT);

  // A binding in a comment needs a parent that has not been bound.
  if (isBound && [...content.childNodes].some((node) => node.nodeType === node.COMMENT_NODE)) {
    const parent = document.createElement('div');
    parent.append(content);
    content.append(parent);
  }
  const roots = [...content.children];
  const scripts = [...content.querySelectorAll('script')].filter(({ type }) => /^$|javascript/.test(type));
  // A parsed script never runs, so each makes way for a new one once the markup is in place.
  const places = scripts.map((script) => {
    const place = document.createTextNode('');
    script.replaceWith(place);
    return place;
  });
  document.body.append(content);
  for (const [index, { attributes, text }] of scripts.entries()) {
    const script = Object.assign(document.createElement('script'), { text });
    for (const { name, value } of attributes) script.setAttribute(name, value);
    places[index]!.replaceWith(script);
  }

  if (loader.isWorstOrder) {
    // A page's scripts can get all that they ask for before Magento starts it. Components always come after Knockout.
    loader.release();
    await scheduler.drain();
    if (isBound || hasComponents) await loader.load(KNOCKOUT);
  }
  if (needsBinding) {
    const ko = await loader.load('ko');
    for (const root of roots) ko.applyBindings({}, root);
  }
  if (hasComponents) (await loader.load('mage/apply/main')).apply();
  return first;
}

/** A template drops `<html>` and `<body>`, whose classes tell Magento's scripts which page they are on. */
function adoptPageAttributes({ document, DOMParser }: StorefrontWindow, html: string): void {
  if (!/<(?:html|body)\s/i.test(html)) return;
  const whole = new DOMParser().parseFromString(html, 'text/html');
  for (const part of ['documentElement', 'body'] as const) {
    for (const attribute of whole[part].attributes) {
      document[part].setAttributeNode(document.importNode(attribute));
    }
  }
}
