// Runs a TypeScript file, which Node 20 cannot do alone: node scripts/run.js FILE [ARGUMENT...]
import path from 'node:path';
import { runnerImport } from 'vite';

const [file] = process.argv.splice(2, 1);
await runnerImport(path.resolve(file));
