import { commands, window, workspace, type ExtensionContext, type LogOutputChannel } from 'vscode';
import { LanguageClient, type Location, type Position } from 'vscode-languageclient/node';
import { findCommand } from './command.ts';

const FILES = ['**/*.{js,xml,phtml,html}', '**/requirejs-config.ts'];

let client: LanguageClient | undefined;
/** Each start or stop waits for the one before it, so that there is never a second server. */
let turn = Promise.resolve();

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel('magemix', { log: true });
  const restart = (): Promise<void> => inTurn(() => stop().then(() => start(output)));
  subscriptions.push(
    output,
    commands.registerCommand('magemix.restart', restart),
    workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
      // The server follows its own settings.
      if (affectsConfiguration('magemix.path') || affectsConfiguration('magemix.node')) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function inTurn(work: () => Promise<void>): Promise<void> {
  return (turn = turn
    .then(work)
    .catch((error: Error) => void window.showErrorMessage(`magemix: ${error.message}`)));
}

async function start(outputChannel: LogOutputChannel): Promise<void> {
  const settings = workspace.getConfiguration('magemix');
  const found = await findCommand({
    folders: workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [],
    given: settings.get('path'),
    node: settings.get('node') || 'node',
    searchPath: process.env['PATH'] ?? '',
  });
  if (typeof found === 'string') return void window.showWarningMessage(found);

  client = new LanguageClient('magemix', found, {
    outputChannel,
    documentSelector: FILES.map((pattern) => ({ scheme: 'file', pattern })),
    middleware: {
      // The library registers each command that the server lists, so this one is taken on its way there.
      executeCommand: (command, args, next) =>
        command === 'magemix.showLocations'
          ? showLocations(...(args as Parameters<typeof showLocations>))
          : next(command, args),
    },
  });
  await client.start();
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  // A server in the midst of a check does not answer in time. The library then logs that, and kills it.
  if (old?.isRunning()) await old.dispose().catch(() => {});
}

async function showLocations(uri: string, position: Position, locations: Location[]): Promise<void> {
  const { asUri, asPosition, asReferences } = client!.protocol2CodeConverter;
  await commands.executeCommand(
    'editor.action.showReferences',
    asUri(uri),
    asPosition(position),
    await asReferences(locations),
  );
}
