// Installs what the benchmarks compare against, if it is missing or out of date.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const read = (file) => JSON.parse(readFileSync(path.join(import.meta.dirname, file), 'utf8'));

const installed = Object.entries(read('package.json').devDependencies).every(([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(path.join(import.meta.dirname, manifest)) && read(manifest).version === version;
});
if (!installed) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: import.meta.dirname,
    stdio: 'inherit',
  });
}
