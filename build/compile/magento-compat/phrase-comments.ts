import { extractPhrases } from '../../shared/phrases.ts';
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
  if (phrases.size === 0) return { comments: '', warnings: [] };
  const missingFrom = (text: string): string[] => {
    const found = extractPhrases(text);
    return [...phrases.keys()].filter((phrase) => !found.has(phrase));
  };

  const missing = missingFrom(code);
  const unreadable = missing.filter((phrase) => !commentFor(phrase));
  const warnings = unreadable.map((phrase) => ({
    offset: phrases.get(phrase) ?? 0,
    message: 'Magento cannot read a phrase that ends in a backslash or holds half of a surrogate pair.',
    fix: 'Move that character out of the phrase.',
  }));
  if (missing.length === unreadable.length) return { comments: '', warnings };

  const lineBreak = code.endsWith('\n') ? '' : '\n';
  const comments = lineBreak + missing.map(commentFor).join('');
  if (missingFrom(code + comments).length === unreadable.length) return { comments, warnings };
  // The comments' quotes completed a match that the code had left open, with any phrases inside it.
  return { comments: lineBreak + STOP + [...phrases.keys()].map(commentFor).join(''), warnings };
}

/** Empty for a phrase that no text can give. */
function commentFor(phrase: string): string {
  if (/\p{Surrogate}/u.test(phrase)) return '';
  const text = phrase
    .replace(/["']/g, '\\$&')
    // A plus of the phrase's own between two quotes would be taken for a concatenation.
    .replace(/(?<=(?:^|')\s*)\+(?=\s*$)/g, `${SPLIT}+`)
    .replaceAll('*/', `*${SPLIT}/`);
  const comment = `/* $t('${text}') */\n`;
  return extractPhrases(comment).has(phrase) ? comment : '';
}
