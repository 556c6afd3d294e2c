import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type WorkspaceFolder,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Diagnostics } from './diagnostics.ts';
import { Messages } from './messages.ts';
import { serveNavigation } from './navigation.ts';
import { quickFixes } from './quick-fixes.ts';
import { SHOW_LOCATIONS, showLocations } from './show-locations.ts';
import { watchDisk } from './watch.ts';
import { pathOf, Workspace } from './workspace.ts';

/** How long the first check waits for an editor that does not give its settings. */
const PATIENCE_MS = 3000;

/** Serves one editor on standard input and output. The process exits when that editor has gone. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const messages = new Messages(connection);
  const diagnostics = new Diagnostics(connection, workspace, messages);
  let client: ClientCapabilities = {};
  let options: unknown;

  process.on('uncaughtException', (error) => messages.fail(error, 'serving the editor'));
  process.stdout.on('error', () => process.exit(1));

  function refresh(): void {
    workspace.invalidate();
    diagnostics.schedule();
    // An editor that refuses only keeps its old lenses.
    if (client.workspace?.codeLens?.refreshSupport)
      connection.sendRequest('workspace/codeLens/refresh').catch(() => {});
  }
  const lookAtDisk = watchDisk(workspace, () => diagnostics.snapshots, refresh);

  async function configure(pushed?: unknown): Promise<void> {
    const refused = (error: Error): void =>
      messages.warn(`The editor did not give its settings: ${error.message}`);
    const given = client.workspace?.configuration
      ? await connection.workspace.getConfiguration('magemix').catch(refused)
      : undefined;
    workspace.given = [given ?? pushed, options];
    refresh();
  }

  const pathsOf = (folders: Pick<WorkspaceFolder, 'uri'>[]): string[] =>
    folders.flatMap(({ uri }) => pathOf(uri) ?? []);

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    [client, options] = [capabilities, initializationOptions];
    workspace.given = [options];
    workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    return {
      serverInfo: {
        name: 'magemix',
        version: createRequire(import.meta.url)('magemix/package.json').version,
      },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        definitionProvider: true,
        referencesProvider: true,
        hoverProvider: true,
        codeLensProvider: {},
        completionProvider: { triggerCharacters: ['.', '/', "'", '"', '>'] },
        executeCommandProvider: { commands: [SHOW_LOCATIONS] },
        workspace: { workspaceFolders: { supported: true } },
      },
    };
  });

  connection.onInitialized(() => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      void connection.client.register(DidChangeConfigurationNotification.type, { section: 'magemix' });
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.folders.filter((folder) => !pathsOf(removed).includes(folder));
        workspace.folders = [...kept, ...pathsOf(added)];
        refresh();
      });
    }
    if (client.workspace?.configuration)
      workspace.ready = Promise.race([configure(), setTimeout(PATIENCE_MS)]);
  });
  connection.onDidChangeConfiguration(({ settings }) => void configure(settings?.magemix));
  connection.onDidChangeWatchedFiles(lookAtDisk);

  documents.onDidOpen(lookAtDisk);
  documents.onDidSave(lookAtDisk);
  documents.onDidChangeContent(({ document }) => {
    if (workspace.update(document)) diagnostics.schedule();
  });
  documents.onDidClose(({ document: { uri } }) => {
    if (!workspace.close(uri)) return;
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    diagnostics.schedule();
  });

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const open = workspace.open.get(textDocument.uri);
    if (!open || (only && !only.includes(CodeActionKind.QuickFix))) return [];
    const shown = await diagnostics.shownIn(open);
    // The text may have changed while a project was built.
    if (workspace.open.get(textDocument.uri) !== open) return [];
    return quickFixes(open, shown, range, Boolean(client.workspace?.workspaceEdit?.documentChanges));
  });

  serveNavigation(connection, workspace, messages);
  connection.onExecuteCommand((params) =>
    showLocations(connection, workspace, Boolean(client.window?.showDocument?.support), params),
  );

  documents.listen(connection);
  connection.listen();
}
