import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { REPOSITORY } from '../support/project.ts';

/**
 * Asks TypeScript's language server for the definitions at the first letter of each text in a file. Each answer
 * is a file and the rest of the line that an editor would go to.
 */
export async function definitionsAt(file: string, texts: string[]): Promise<[string, string][][]> {
  const server = spawn(process.execPath, [
    path.join(REPOSITORY, 'node_modules/typescript/bin/tsc'),
    '--lsp',
    '--stdio',
  ]);
  const waiting = new Map<number, (message: any) => void>();
  const send = (message: object) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const ask = (method: string, params: object) =>
    new Promise<any>((resolve, reject) => {
      waiting.set(waiting.size + 1, ({ result, error }) => (error ? reject(error) : resolve(result)));
      send({ id: waiting.size, method, params });
    });

  let unread = Buffer.alloc(0);
  server.stdout.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString('latin1')));) {
      const end = header[0].length + Number(header[1]);
      if (unread.length < end) return;
      const message = JSON.parse(unread.subarray(header[0].length, end).toString());
      unread = unread.subarray(end);
      if (!message.method) waiting.get(message.id)!(message);
      else if ('id' in message) send({ id: message.id, result: null });
    }
  });

  try {
    const [uri, text] = [pathToFileURL(file).href, readFileSync(file, 'utf8')];
    await ask('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    send({ method: 'initialized', params: {} });
    send({
      method: 'textDocument/didOpen',
      params: { textDocument: { uri, languageId: 'typescript', version: 1, text } },
    });
    const answers: [string, string][][] = [];
    for (const wanted of texts) {
      const before = text.slice(0, text.indexOf(wanted)).split('\n');
      const position = { line: before.length - 1, character: before.at(-1)!.length };
      const found = await ask('textDocument/definition', { textDocument: { uri }, position });
      answers.push(
        [found ?? []].flat().map(({ uri: target, range: { start } }) => {
          const lines = readFileSync(fileURLToPath(target), 'utf8').split(/\r?\n/);
          return [fileURLToPath(target), lines[start.line]!.slice(start.character)];
        }),
      );
    }
    return answers;
  } finally {
    server.stdin.end();
    server.kill();
  }
}
