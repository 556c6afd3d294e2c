import { contains, type Span } from '../../../js/walk.ts';
import { pagesOf } from '../../../store/across/graph/index.ts';
import { isWhitelisted, strictPagesOf } from '../../../store/across/versions/index.ts';
import { templatesOn, unmetAmong, type Printed } from '../../../store/configuration/layout/index.ts';
import type { View } from '../../../store/model.ts';
import {
  choicesIn,
  hasHole,
  readPhpTemplate,
  tokensOf,
  type PhpTemplate,
} from '../../../store/one-file/markup/index.ts';
import { insert, offer } from '../../edits/text.ts';
import { describeCondition, describePages } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

/** A script, or with `event` a handler such as `onclick`. */
type Inline = Span & { code: string; event?: string };

const HANDLER = /\s(on[a-z]{3,20})\s*=\s*(?:"([^"]+)"|'([^']+)')/gi;
const ATTRIBUTE_VALUE = /=\s*(?:"[^"]*"|'[^']*')/g;
/** The template hands its own output to PHP, which may well sign it. */
const CAPTURES = /\bob_start\b|registerInlineScript/;
const TESTS_FOR_RENDERER =
  /(?:isset|empty|if)\s*\(\s*!?\$\w*(?:secureRenderer|nonce)|class_exists|version_compare/i;
/** A template has no variable for the provider, and a view model would need a change to the layout. */
const NONCE = String.raw` nonce="<?= /* @noEscape */ \Magento\Framework\App\ObjectManager::getInstance()->get(\Magento\Csp\Helper\CspNonceProvider::class)->generateNonce() ?>"`;

export default {
  code: 'csp-inline',
  summary: "A page's Content Security Policy refuses an inline script or handler.",
  checkMarkup: refusedIn,
} satisfies Rule;

function* refusedIn(view: View, file: string): Generator<Report> {
  const template = readPhpTemplate(view, file);
  const isPhp = file.endsWith('.phtml');
  const inlines = [...(isPhp ? unsignedScriptsOf(template) : []), ...handlersOf(template)];
  if (!inlines.length || template.php.some(({ text }) => CAPTURES.test(text))) return;
  const printedOn = (handle: string): Printed[] =>
    templatesOn(view, handle).filter((each) => each.file === file);
  const pages = strictPagesOf(view).filter(({ handle }) =>
    isPhp ? printedOn(handle).length > 0 : pagesOf(view, file).includes(handle),
  );
  if (!pages.length) return;

  const arms = choicesIn(template, { start: 0, end: template.markup.length })?.flat();
  for (const inline of inlines) {
    const { start, code, event } = inline;
    const isListed = isWhitelisted(view, code);
    const handles = pages.flatMap(({ handle, hashesHandlers }) =>
      !isListed || (event && !hashesHandlers) ? handle : [],
    );
    if (!handles.length) continue;
    const mayBeSkipped =
      !arms ||
      arms.some((arm) => contains(arm, inline)) ||
      template.php.some((each) => each.start < start && /\breturn\s*(?:''\s*)?;/.test(each.text));
    // An extension for several releases keeps a plain script for those without the renderer.
    if (mayBeSkipped && template.php.some(({ text }) => TESTS_FOR_RENDERER.test(text))) continue;
    const printed = handles.flatMap(printedOn);
    const isSure = !mayBeSkipped && printed.some((each) => !each.conditions.length && !each.dependsOnClass);
    const conditions = printed.every((each) => each.conditions.length) ? (printed[0]?.conditions ?? []) : [];
    const condition = unmetAmong(view, conditions) ?? conditions[0];
    const proviso = condition ? ` ${describeCondition(condition)}` : '';
    const name = event ?? 'script';
    const nameStart = event ? start : start + 1;
    const what = event ? `the inline handler "${event}"` : 'this inline script, which has no nonce';
    yield {
      severity: isSure ? 'error' : 'warning',
      file,
      span: { start: nameStart, end: nameStart + name.length },
      subject: [name],
      pages: handles,
      message: `The Content Security Policy refuses ${what}. So it never runs ${describePages(handles)}.${proviso}`,
      fix: !isPhp
        ? 'Use a Knockout binding, such as "click" or "event".'
        : event
          ? 'Print it with $secureRenderer->renderEventListenerAsTag(...), or add the listener from a script.'
          : "Print it with $secureRenderer->renderTag('script', [], $code, false), or move it to a module that x-magento-init starts.",
      ...offer('Give it a nonce', event ? undefined : [insert(nameStart + name.length, NONCE)]),
    };
  }
}

function unsignedScriptsOf({ scripts }: PhpTemplate): Inline[] {
  return scripts.flatMap(({ kind, tag, code, start }) => {
    const isRun = kind === 'script' || /\btype\s*=\s*['"]?module\b/.test(tag?.attributes ?? '');
    if (!tag || !isRun || !code.trim()) return [];
    // PHP may print the nonce, with its attribute's name.
    const names = tag.attributes.replace(ATTRIBUTE_VALUE, '');
    return /\s(?:src|nonce)\b/i.test(names) || hasHole(names) ? [] : { start: tag.start, end: start, code };
  });
}

function handlersOf({ markup }: PhpTemplate): Inline[] {
  if (markup.search(HANDLER) < 0) return [];
  return tokensOf(markup).flatMap(({ kind, text, offset }) =>
    [...(kind === 'start' ? text.matchAll(HANDLER) : [])].map(({ 1: event, 2: double, 3: single, index }) => {
      const start = offset + index + 1;
      return { start, end: start, code: double ?? single!, event: event! };
    }),
  );
}
