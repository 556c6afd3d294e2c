import {
  CodeActionKind,
  type CodeAction,
  type Position,
  type Range,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Edit } from '../check/finding.ts';
import type { Shown } from './findings.ts';
import { ignoreComment } from './ignore-comment.ts';
import { offsetAt, rangeOfPlace, rangeOfSpan } from './ranges.ts';
import { toDiagnostic } from './to-diagnostic.ts';
import type { Open } from './workspace.ts';

/**
 * For the findings that touch a range: each one's repair, then the suggestions, then the ignore comments.
 * @param hasVersions Whether the editor can refuse an edit that was made for another version of the text.
 */
export function quickFixes(
  { document, path }: Open,
  all: Shown[],
  range: Range,
  hasVersions: boolean,
): CodeAction[] {
  const { uri, version } = document;
  const toEdits = (edits: Edit[]): TextEdit[] =>
    edits.map((edit) => ({ range: rangeOfPlace(document, edit), newText: edit.text }));
  // The next build would undo a change to a built file.
  const here = all.filter((shown) => !shown.isInBuiltFile && overlaps(rangeOfPlace(document, shown), range));
  const actions = new Map<string, CodeAction>();

  function offer(shown: Shown, title: string, edits: TextEdit[], isPreferred = false): void {
    const edit = hasVersions
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
    const action: CodeAction = { title, kind: CodeActionKind.QuickFix, diagnostics: [], isPreferred, edit };
    // One change may serve several findings.
    actions.getOrInsert(JSON.stringify(edits), action).diagnostics!.push(toDiagnostic(document, shown));
  }

  for (const shown of here) {
    if (shown.edits?.length) offer(shown, shown.fix!.replace(/\.$/, ''), toEdits(shown.edits), true);
  }
  for (const shown of here) {
    for (const { title, edits } of shown.suggestions ?? []) offer(shown, title, toEdits(edits));
  }
  const text = document.getText().replace(/^\ufeff/, '');
  for (const shown of here) {
    const offset = offsetAt(document, rangeOfPlace(document, shown).start);
    const comment = shown.code && ignoreComment(path, text, shown.code, offset);
    if (comment)
      offer(shown, `Ignore ${shown.code} here`, [
        { range: rangeOfSpan(document, comment), newText: comment.text },
      ]);
  }
  return [...actions.values()];
}

function overlaps(a: Range, b: Range): boolean {
  const isAfter = (one: Position, other: Position): boolean =>
    (one.line - other.line || one.character - other.character) > 0;
  return !isAfter(a.start, b.end) && !isAfter(b.start, a.end);
}
