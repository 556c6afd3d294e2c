import { serve } from '../lsp/server.ts';
import { UsageError } from '../shared/errors.ts';
import { defineCommand } from './command.ts';

export default defineCommand({
  flags: {
    stdio: { help: 'Speak the Language Server Protocol on standard input and output' },
    clientProcessId: { value: 'PID', help: 'Exit when this process has ended' },
  },
  run({ stdio }) {
    if (!stdio) throw new UsageError('An editor starts this command, as "magemix lsp --stdio".');
    serve();
    return 0;
  },
});
