import { SIGN_GAP } from './escape.ts';
import type { Comment, Rewrite } from './rewrite.ts';

/** Rewrites the comments that JShrink would misread, or whose removal would join two tokens. */
export function guardComments(rewrite: Rewrite): void {
  // Magento's bundles run each file as a function body, where a hashbang is a syntax error.
  if (rewrite.script.program.hashbang) rewrite.edits.update(0, 2, '//');

  for (const comment of rewrite.script.comments) {
    if (comment.type === 'Line') guardLineComment(rewrite, comment);
    else guardBlockComment(rewrite, comment);
  }
}

function guardLineComment(rewrite: Rewrite, comment: Comment): void {
  const { code } = rewrite;
  // JShrink does not know `<!--` and `-->` as comments.
  if (/[<-]/.test(code.charAt(comment.start))) rewrite.edits.prependRight(comment.start, ' //');
  // It hides the line break between two signs from itself, and so drops the next line with the comment.
  if (/[+-]$/.test(comment.value.trimEnd()) && /[+-]/.test(code.charAt(rewrite.nextToken(comment.end)))) {
    rewrite.edits.appendLeft(comment.end, '.');
  }
  // Only a line feed ends a comment for it.
  if (!/^(?:\r?\n|$)/.test(code.slice(comment.end, comment.end + 2))) {
    rewrite.edits.appendLeft(comment.end, '\n');
  }
}

function guardBlockComment(rewrite: Rewrite, comment: Comment): void {
  // `typeof/**/x` would become one word, and a kept comment that touches another loses its first slash.
  if (/[\w$/]/.test(rewrite.code.charAt(comment.start - 1))) rewrite.edits.appendLeft(comment.start, ' ');
  // A kept one-line comment could gain a line break from another sign gap, and so end a `return`.
  if (/^[!@].*$/.test(comment.value) && SIGN_GAP.test(comment.value)) {
    rewrite.update(comment, rewrite.text(comment).replace(/(?<=[+-])\s+(?=[+-])/g, ''));
  }
}
