import { constantText } from '../../js/text.ts';
import { lastName, unwrap, walk, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { extractPhrases, PHRASE_HINT } from '../../shared/phrases.ts';
import { builtAtRunTime, possibleStrings } from './phrase-values.ts';
import type { Rewrite } from './rewrite.ts';

/** A diagnostic whose place is an offset into the compiled script. */
export type Warning = Diagnostic & { offset: number };

/** Each phrase with the offset of its first use. */
export type Phrases = Map<string, number>;

/** Finds the phrases that a script translates, and writes each literal one as a plain quoted string. */
export function normalisePhrases(rewrite: Rewrite): { phrases: Phrases; warnings: Warning[] } {
  const phrases: Phrases = new Map();
  const warnings: Warning[] = [];
  if (!PHRASE_HINT.test(rewrite.code)) return { phrases, warnings };

  const add = (found: Iterable<string>, offset: number): void => {
    for (const phrase of found) if (phrase && !phrases.has(phrase)) phrases.set(phrase, offset);
  };
  // Magento also finds phrases in inline Knockout templates and in comments, which later steps disturb.
  const addMentioned = (text: string, offset: number): void => {
    if (PHRASE_HINT.test(text)) add(extractPhrases(text), offset);
  };

  const { script } = rewrite;
  walk(script.program, (node) => {
    if (node.type === 'Literal' && typeof node.value === 'string') addMentioned(node.value, node.start);
    if (node.type === 'TemplateElement') addMentioned(node.value.cooked ?? '', node.start);
    const argument =
      node.type === 'CallExpression' && translates(node.callee) ? node.arguments[0] : undefined;
    if (!argument) return;

    const literal = constantText(argument);
    if (literal !== undefined) {
      add([literal], argument.start);
      // Magento reads phrases undecoded, so the literal has only the escapes that it needs.
      if (rewrite.text(argument) !== `'${literal}'`) rewrite.update(argument, JSON.stringify(literal));
      return;
    }
    add(possibleStrings({ node: argument, script }), argument.start);
    const built = builtAtRunTime({ node: argument, script });
    if (built) {
      warnings.push({
        offset: built.start,
        message:
          'This phrase is put together at run time, so Magento cannot find it and will not translate it.',
        fix: "Translate a fixed phrase, then fill it in: $t('Hello, %1').replace('%1', name).",
      });
    }
  });
  for (const comment of script.comments) addMentioned(comment.value, comment.start);
  return { phrases, warnings };
}

export function translates(wrapped: Node): boolean {
  const callee = unwrap(wrapped);
  // Bundlers write `(0, a.$t)(...)` to call without `this`.
  if (callee.type === 'SequenceExpression') return callee.expressions.slice(-1).some(translates);
  const name = lastName(callee);
  if (name?.endsWith('$t')) return true;
  const owner = callee.type === 'MemberExpression' ? lastName(callee.object) : undefined;
  return (name === '__' && owner === 'mage') || (name === 'i18n' && owner?.endsWith('_') === true);
}
