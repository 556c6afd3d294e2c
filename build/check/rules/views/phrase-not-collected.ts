import path from 'node:path';
import type { Script } from '../../../js/script.ts';
import { lastName, unwrap, type Node, type Span } from '../../../js/walk.ts';
import { customFilesOf, hasText, isDead } from '../../../store/across/graph/index.ts';
import {
  changesCollection,
  collectedPhrasesOf,
  collectsPhrase,
  dictionaryWith,
  isSearchedForPhrases,
} from '../../../store/across/versions/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { boundMarkupOf, everyBoundElement, hasHole } from '../../../store/one-file/markup/index.ts';
import { idOfExport } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

const MAY_CALL = /\$t\b|\.__\b|\.i18n\b|mage\/translate/;
const ADDS_PHRASES = /\btranslate\s*\.add\s*\(/;

export default {
  code: 'phrase-not-collected',
  summary: 'A phrase has a translation, but Magento does not collect it for the browser.',
  *checkMarkup(view, file) {
    const { script, elements } = boundMarkupOf(view, file);
    // Nothing binds a document of its own, such as a payment frame.
    if (!script || hasText(view, file, /<html\b/i)) return;
    const bound = everyBoundElement(elements)
      .flatMap(({ bindings }) => bindings)
      .flatMap(({ name, expression }) => (name === 'i18n' && expression) || []);
    yield* judge(view, file, script, [...bound, ...givenTo(script, isTranslator)], (span) => span);
  },
  *checkCode(view, code) {
    const { file, script, spanOf } = code;
    const translates = (callee: Node): boolean =>
      isTranslator(script.follow(callee)) || idOfExport(code, callee) === 'mage/translate';
    yield* judge(view, file, script, givenTo(script, translates), spanOf);
  },
} satisfies Rule;

function isTranslator(callee: Node): boolean {
  if (callee.type !== 'MemberExpression') return lastName(callee) === '$t';
  return /^(?:mage\.__|_\.i18n)$/.test(`${lastName(callee.object)}.${lastName(callee)}`);
}

function givenTo(script: Script, translates: (callee: Node) => boolean): Node[] {
  if (!MAY_CALL.test(script.code)) return [];
  return script
    .all('CallExpression')
    .flatMap(({ callee, arguments: [first] }) => (first && translates(unwrap(callee)) ? first : []));
}

function armsOf(node: Node): Node[] {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(armsOf);
  return node.type === 'LogicalExpression' ? armsOf(node.right) : [node];
}

function* judge(
  view: View,
  file: string,
  script: Script,
  values: Node[],
  spanOf: (node: Span) => Span,
): Generator<Report> {
  const seen = new Set<string>();
  for (const node of values.flatMap(armsOf)) {
    const phrase = script.textOf(node);
    if (!phrase || hasHole(phrase) || seen.has(phrase) || collectsPhrase(view, file, phrase)) continue;
    const dictionary = dictionaryWith(view, file, phrase);
    if (!dictionary || isDead(script, node) || mayReachBrowser(view, file, phrase)) continue;
    seen.add(phrase);
    const [reason, fix] = causeIn(view, file);
    const message = `"${phrase}" stays untranslated, though ${path.basename(dictionary)} has it: Magento ${reason}.`;
    const { start, end } = spanOf(node);
    yield weigh(
      view,
      { severity: 'warning', file, span: { start, end }, subject: [phrase], message, fix },
      'fails',
    );
  }
}

/** A script may add a phrase itself, and those of its own module may come from PHP. */
function mayReachBrowser(view: View, file: string, phrase: string): boolean {
  const { store } = view;
  const adds = (each: string): boolean =>
    hasText(view, each, ADDS_PHRASES) &&
    (store.ownerOf(each) === store.ownerOf(file) || textOf(view, each).includes(phrase));
  return (
    changesCollection(view) || customFilesOf(view).code.some(adds) || collectedPhrasesOf(view).has(phrase)
  );
}

function causeIn(view: View, file: string): [reason: string, fix: string] {
  if (file.endsWith('.phtml'))
    return [
      'collects no phrases from .phtml files',
      "Translate it in PHP with __('...'), or move it to a script or a Knockout template.",
    ];
  if (!isSearchedForPhrases(view, file))
    return [
      'collects no phrases from this folder',
      "Write $t('...') with the same phrase in a script. A comment is enough.",
    ];
  return [
    'does not find a phrase that is written this way',
    "Write it as $t('...') or i18n: '...', in plain quotes and with nothing else in the call. A comment with that is enough.",
  ];
}
