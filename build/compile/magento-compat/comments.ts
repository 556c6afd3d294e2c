import { SIGN_GAP } from './escape.ts';
import type { Comment, Script } from './script.ts';

/** Rewrites the comments that JShrink would misread, or whose removal would join two tokens. */
export function guardComments(script: Script): void {
  // Magento's bundles run each file as a function body, where a hashbang is a syntax error.
  if (script.program.hashbang) script.edits.update(0, 2, '//');

  for (const comment of script.comments) {
    if (comment.type === 'Line') guardLineComment(script, comment);
    else guardBlockComment(script, comment);
  }
}

function guardLineComment(script: Script, comment: Comment): void {
  const { code } = script;
  // JShrink does not know `<!--` and `-->` as comments.
  if (/[<-]/.test(code.charAt(comment.start))) script.edits.prependRight(comment.start, ' //');
  // It hides the line break between two signs from itself, and so drops the next line with the comment.
  if (/[+-]$/.test(comment.value.trimEnd()) && /[+-]/.test(code.charAt(script.nextToken(comment.end)))) {
    script.edits.appendLeft(comment.end, '.');
  }
  // Only a line feed ends a comment for it.
  if (!/^(?:\r?\n|$)/.test(code.slice(comment.end, comment.end + 2))) {
    script.edits.appendLeft(comment.end, '\n');
  }
}

function guardBlockComment(script: Script, comment: Comment): void {
  // `typeof/**/x` would become one word, and a kept comment that touches another loses its first slash.
  if (/[\w$/]/.test(script.code.charAt(comment.start - 1))) script.edits.appendLeft(comment.start, ' ');
  // A kept one-line comment could gain a line break from another sign gap, and so end a `return`.
  if (/^[!@].*$/.test(comment.value) && SIGN_GAP.test(comment.value)) {
    script.update(comment, script.text(comment).replace(/(?<=[+-])\s+(?=[+-])/g, ''));
  }
}
