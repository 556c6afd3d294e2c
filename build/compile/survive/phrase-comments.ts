import { extractPhrases } from './extract.ts';
import type { Phrases, Warning } from './phrases.ts';

/** Magento removes this before it looks for phrases, so it can split text that must not touch. */
const SPLIT = "' + '";
/** Ends a match that began in the code and would swallow the first comment. */
const STOP = `/* ') ") */\n`;

/**
 * Comments to append to the finished code, naming the phrases that Magento would not find in it. Magento
 * reads a module's own files, not the copies from which its minifier has removed the comments.
 */
export function listMissingPhrases(
  code: string,
  phrases: Phrases,
): { comments: string; warnings: Warning[] } {
  const warnings: Warning[] = [];
  if (phrases.size === 0) return { comments: '', warnings };

  const found = extractPhrases(code);
  const listed = new Map<string, string>();
  for (const [phrase, offset] of phrases) {
    if (found.has(phrase)) continue;
    const comment = commentFor(phrase);
    if (comment) listed.set(phrase, comment);
    else {
      warnings.push({
        offset,
        message: 'Magento cannot read a phrase that ends in a backslash or holds half of a surrogate pair.',
        fix: 'Move that character out of the phrase.',
      });
    }
  }
  if (listed.size === 0) return { comments: '', warnings };

  const lineBreak = code.endsWith('\n') ? '' : '\n';
  const comments = [...listed.values()].join('');
  const foundNow = extractPhrases(code + lineBreak + comments);
  const swallowed = [...listed.keys()].some((phrase) => !foundNow.has(phrase));
  return { comments: lineBreak + (swallowed ? STOP : '') + comments, warnings };
}

function commentFor(phrase: string): string | undefined {
  if (/\p{Surrogate}/u.test(phrase)) return undefined;
  const text = phrase.replace(/["']/g, '\\$&').replaceAll('*/', `*${SPLIT}/`);
  // In `'+'` the phrase's own plus would be taken for a concatenation.
  return [text, SPLIT + text, text.replaceAll('+', `${SPLIT}+`)]
    .map((candidate) => `/* $t('${candidate}') */\n`)
    .find((comment) => extractPhrases(comment).has(phrase));
}
