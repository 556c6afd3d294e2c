import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type ProtocolConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const BIN = path.join(import.meta.dirname, '../../bin/magemix.js');

export interface EditorOptions {
  bin?: string;
  options?: unknown;
  capabilities?: ClientCapabilities;
  /** What it answers to the server's requests, by method. */
  answers?: Record<string, (params: any) => unknown>;
  /** For Node. */
  flags?: string[];
  env?: Record<string, string>;
}

/** An editor that drives the real server over stdio. A relative path starts at its folder. */
export class Editor {
  readonly process: ChildProcess;
  readonly connection: ProtocolConnection;
  readonly published: PublishDiagnosticsParams[] = [];
  readonly messages: string[] = [];
  readonly documents: Map<string, TextDocument> = new Map();
  readonly started: Promise<any>;
  readonly #folder: string;
  readonly #events = new EventEmitter();

  constructor(
    folder: string,
    { bin = BIN, options, capabilities = {}, answers = {}, flags = [], env }: EditorOptions = {},
  ) {
    this.#folder = folder;
    this.process = spawn(process.execPath, [...flags, bin, 'lsp', '--stdio'], {
      env: { ...process.env, MAGENTO_ROOT: '', ...env },
      stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
    });
    const connection = (this.connection = createProtocolConnection(
      this.process.stdout!,
      this.process.stdin!,
    ));
    connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.push(params);
      this.#events.emit('published');
    });
    connection.onNotification(
      'window/showMessage',
      ({ message }: { message: string }) => void this.messages.push(message),
    );
    for (const [method, answer] of Object.entries(answers)) connection.onRequest(method, answer);
    connection.onError(([error]) => this.#events.emit('error', error));
    this.process.on('exit', (status) => {
      if (this.#events.listenerCount('published'))
        this.#events.emit('error', new Error(`The server exited with ${status}.`));
    });
    connection.listen();
    const params = {
      processId: process.pid,
      rootUri: this.uri('.'),
      capabilities,
      initializationOptions: options,
    };
    this.started = connection.sendRequest('initialize', params).then(async (result) => {
      await connection.sendNotification('initialized', {});
      return result;
    });
  }

  uri(file: string): string {
    return pathToFileURL(path.resolve(this.#folder, file)).href;
  }

  /** Opens a file, or gives an open one another text. */
  type(file: string, text: string = readFileSync(path.resolve(this.#folder, file), 'utf8')): void {
    const uri = this.uri(file);
    const version = (this.documents.get(file)?.version ?? 0) + 1;
    this.documents.set(file, TextDocument.create(uri, '', version, text));
    void (version === 1
      ? this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId: '', version, text },
        })
      : this.connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
  }

  /** As `type`, and gives the diagnostics of that text. */
  async check(file: string, text?: string): Promise<Diagnostic[]> {
    this.type(file, text);
    while (this.#latest(file)?.version !== this.documents.get(file)!.version)
      await once(this.#events, 'published');
    return this.shown(file)!;
  }

  shown(file: string): Diagnostic[] | undefined {
    return this.#latest(file)?.diagnostics;
  }

  close(file: string): void {
    this.documents.delete(file);
    void this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** Asks about the place just after the first `text` in a file. */
  ask(method: string, file: string, text = '', more: object = {}): Promise<any> {
    const document = this.documents.get(file)!;
    const offset = document.getText().indexOf(text);
    if (offset < 0) throw new Error(`${file} has no "${text}".`);
    const position = document.positionAt(offset + text.length);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: document.uri },
      position,
      ...more,
    });
  }

  actionsFor(file: string, diagnostic: Diagnostic): Promise<CodeAction[]> {
    return this.ask('codeAction', file, '', {
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
  }

  /** The file's text after an action. */
  applied(file: string, { edit }: CodeAction): string {
    return TextDocument.applyEdits(this.documents.get(file)!, edit!.changes![this.uri(file)]!);
  }

  stop(): void {
    this.connection.dispose();
    this.process.kill();
  }

  #latest(file: string): PublishDiagnosticsParams | undefined {
    return this.published.findLast(({ uri }) => uri === this.uri(file));
  }
}
