import { existsSync } from 'node:fs';
import path from 'node:path';
import { ConfigError } from '../../gateway/config/error.ts';
import { jsonLog } from '../../gateway/log.ts';
import { listen, openGateway } from '../../gateway/node/index.ts';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { readText } from '../shared/text-file.ts';
import { defineCommand } from './command.ts';
import { printDiagnostics } from './print.ts';

const DEFAULT_PORT = '8787';

export default defineCommand({
  flags: {
    config: { value: 'FILE', help: "The gateway's configuration, in JSON" },
    port: { value: 'N', help: `The port, or 0 for any free one (default: ${DEFAULT_PORT})` },
    host: { value: 'ADDRESS', help: 'The address to listen on (default: 127.0.0.1)' },
  },

  async run({ config: file, port = DEFAULT_PORT, host }) {
    if (!file) throw new UsageError('Name the configuration with --config FILE.');
    if (!/^\d+$/.test(port) || Number(port) > 65_535) {
      throw new UsageError(`--port must be a number from 0 to 65535, not "${port}".`);
    }

    try {
      const opened = await openGateway(readJson(file), { root: path.dirname(file) });
      const listener = await listen(opened, { port: Number(port), host });
      const stopped = nextSignal();
      jsonLog('info', 'listening', { url: listener.url });
      jsonLog('info', 'stopping', { signal: await stopped });
      await listener.close();
      return 0;
    } catch (error) {
      if (error instanceof ConfigError) throw new UsageError(error.message.replace(/^/gm, `${file}: `));
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
      throw new UsageError(`Port ${port} is in use. Choose another with --port.`);
    } finally {
      // A hook's module may hold a timer or a connection of its own.
      setTimeout(() => process.exit(), 500).unref();
    }
  },
});

function readJson(file: string): unknown {
  if (!existsSync(file)) throw new UsageError(`${file} does not exist.`);
  let text = '';
  try {
    const warnings: Diagnostic[] = [];
    text = readText(file, warnings);
    // Without a line there is no code frame, which could show a secret.
    printDiagnostics(
      warnings.map((each) => ({ ...each, line: undefined })),
      'warning',
    );
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof BuildError) throw new UsageError(error.message);
    if (!(error instanceof SyntaxError)) throw error;
    if (!text.trim()) throw new UsageError(`${file} is empty.`);
    // The parser's own message may quote the file, where a secret has been put by mistake.
    const offset = /in JSON at position (\d+)/.exec(error.message)?.[1];
    const place = offset ? `:${positionAt(text, Number(offset)).line}` : '';
    throw new UsageError(
      `${file}${place} is not JSON, which has double quotes, no comments and no last comma.`,
    );
  }
}

/** A second signal finds no listener, and so ends the process at once. */
function nextSignal(): Promise<string> {
  return new Promise((resolve) => {
    const stop = (signal: string): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve(signal);
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}
