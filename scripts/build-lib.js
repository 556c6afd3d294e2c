// Compiles dist/lib, then bundles the command line. tsc writes its files in spite of type errors, and the bundle
// must never be older than they are.
import { spawnSync } from 'node:child_process';

const { status } = spawnSync('tsc -p tsconfig.lib.json', { shell: true, stdio: 'inherit' });
await import('./ship-declarations.js');
await import('./bundle-cli.js');
process.exitCode = status ?? 1;
