import {
  CompletionItemKind,
  MarkupKind,
  type CodeLens,
  type Connection,
  type Location as LspLocation,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completionsAt } from '../navigate/completion/index.ts';
import { definitionsAt } from '../navigate/definition.ts';
import { hoverAt } from '../navigate/hover.ts';
import { lensesIn } from '../navigate/lenses.ts';
import type { Location } from '../navigate/model.ts';
import { referencesAt } from '../navigate/references.ts';
import { distinct, remember } from '../shared/collections.ts';
import { Reads } from '../shared/tracking.ts';
import { textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import type { Messages } from './messages.ts';
import { offsetAt, rangeOfSpan } from './ranges.ts';
import { SHOW_LOCATIONS } from './show-locations.ts';
import type { Workspace } from './workspace.ts';

const KINDS = {
  module: CompletionItemKind.Module,
  template: CompletionItemKind.File,
  method: CompletionItemKind.Method,
  property: CompletionItemKind.Property,
};

/** An open file, as `navigate` is asked about it. */
interface Asked {
  document: TextDocument;
  file: string;
  views: View[];
}

/** Answers from `navigate`. For a file of both areas, the admin answers where the storefront has nothing to say. */
export function serveNavigation(connection: Connection, workspace: Workspace, messages: Messages): void {
  async function about<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (asked: Asked) => Answer | undefined,
  ): Promise<Answer | null> {
    await workspace.ready;
    const open = workspace.open.get(uri);
    try {
      const place = open && workspace.placeOf(open);
      if (!place) return null;
      const asked = { document: open.document, file: place.file, views: workspace.viewsOf(place) };
      // A file that is read with nothing to note it counts as configuration, and its next edit would reopen the store.
      return new Reads().during(() => answer(asked)) ?? null;
    } catch (error) {
      messages.fail(error, 'answering the editor');
      return null;
    }
  }

  /** It keeps each file's address and lines, as one answer may have thousands of locations. */
  function converterFor(view: View): (location: Location) => LspLocation {
    const documents = new Map<string, TextDocument>();
    return ({ file, ...span }) => {
      const document = remember(documents, file, () =>
        TextDocument.create(workspace.uriOf(file), '', 0, textOf(view, file)),
      );
      return { uri: document.uri, range: rangeOfSpan(document, span) };
    };
  }

  connection.onDefinition(({ textDocument, position }) =>
    about(textDocument, ({ document, file, views }) =>
      firstOf(views, (view) =>
        definitionsAt(view, file, offsetAt(document, position)).map(converterFor(view)),
      ),
    ),
  );

  connection.onReferences(({ textDocument, position }) =>
    about(textDocument, ({ document, file, views }) =>
      distinct(
        views.flatMap((view) =>
          referencesAt(view, file, offsetAt(document, position)).map(converterFor(view)),
        ),
      ),
    ),
  );

  connection.onHover(({ textDocument, position }) =>
    about(textDocument, ({ document, file, views }) => {
      const hover = firstOf(views, (view) => hoverAt(view, file, offsetAt(document, position)));
      return (
        hover && {
          contents: { kind: MarkupKind.Markdown, value: hover.markdown },
          range: rangeOfSpan(document, hover),
        }
      );
    }),
  );

  connection.onCodeLens(({ textDocument }) =>
    about(textDocument, ({ document, file, views }) => {
      const lenses = new Map<number, CodeLens[]>();
      for (const view of views) {
        const convert = converterFor(view);
        for (const [start, same] of Map.groupBy(lensesIn(view, file), (lens) => lens.start)) {
          remember(lenses, start, () =>
            same.map(({ title, locations, ...span }) => {
              const range = rangeOfSpan(document, span);
              const args = [document.uri, range.start, locations.map(convert)];
              return { range, command: { title, command: SHOW_LOCATIONS, arguments: args } };
            }),
          );
        }
      }
      return [...lenses.values()].flat();
    }),
  );

  connection.onCompletion(({ textDocument, position }) =>
    about(textDocument, ({ document, file, views }) =>
      firstOf(views, (view) => {
        const found = completionsAt(view, file, offsetAt(document, position));
        const range = found && rangeOfSpan(document, found);
        return found?.items.map(({ label, kind, detail }, index) => ({
          label,
          // This keeps their order, and puts them above the words that TypeScript's server only guesses.
          sortText: String(index).padStart(6, '0'),
          kind: KINDS[kind],
          ...(detail && { detail }),
          textEdit: { range: range!, newText: label },
        }));
      }),
    ),
  );
}

/** The first answer that is neither missing nor an empty list. */
function firstOf<Answer>(views: View[], ask: (view: View) => Answer | undefined): Answer | undefined {
  return views
    .values()
    .map(ask)
    .find((answer) => (Array.isArray(answer) ? answer.length : answer));
}
