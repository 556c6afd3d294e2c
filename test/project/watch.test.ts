import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Builder } from '../../build/project/builder.ts';
import { watchProject, type WatchEvent } from '../../build/project/watch.ts';
import { config, type Files } from '../compile/support.ts';
import { makeProject, writeFiles } from '../support/project.ts';

const until = (check: () => void) => vi.waitFor(check, { timeout: 15_000, interval: 10 });

function watch(files: Files) {
  const dir = makeProject({ ...config(), ...files });
  const events: WatchEvent[] = [];
  onTestFinished(watchProject(new Builder({ project: dir }), (event) => events.push(event)));
  const at = (name: string) => path.join(dir, name);
  const script = (name: string) => at(`view/frontend/web/js/${name}.js`);
  return {
    events,
    at,
    script,
    write: (more: Files) => writeFiles(dir, more),
    built: (name: string, text: string) =>
      until(() => expect(readFileSync(script(name), 'utf8')).toContain(text)),
    failed: () => until(() => expect(events.at(-1)).toHaveProperty('error')),
  };
}

test('follows edits, saves by rename, new files and deletions', async () => {
  const { at, script, write, built, failed } = watch({ 'src/main.ts': 'export default "one";' });
  await built('main', 'one');
  for (const text of ['two', 'three']) {
    write({ 'src/main.tmp': `export default "${text}";` });
    renameSync(at('src/main.tmp'), at('src/main.ts'));
    await built('main', text);
  }
  write({ 'src/main.ts': `import './new/part';` });
  await failed();
  await built('main', 'three');
  write({ 'src/new/part.ts': 'window.part = 1;' });
  await built('new/part', 'window.part');
  rmSync(at('src/new'), { recursive: true });
  await failed();
  write({ 'src/main.ts': 'export default "four";' });
  await until(() => expect(existsSync(script('new/part'))).toBe(false));
});

test('follows the configuration, also to a source that comes later', async () => {
  const { script, write, built, failed } = watch({});
  await failed();
  write({ 'src/main.ts': 'export default "one";' });
  await built('main', 'one');
  write(config({ entries: ['./src/deep/next.ts'] }));
  await failed();
  write({ 'src/deep/next.ts': 'export default "next";' });
  await built('deep/next', 'next');
  await until(() => expect(existsSync(script('main'))).toBe(false));
});

test('follows module/, and not its own output', async () => {
  const { at, events, write, built } = watch({ 'src/main.ts': 'export default "one";' });
  await built('main', 'one');
  write({ 'module/i18n/de_DE.csv': 'a,b' });
  await until(() => expect(existsSync(at('i18n/de_DE.csv'))).toBe(true));
  rmSync(at('module/i18n/de_DE.csv'));
  await until(() => expect(existsSync(at('i18n/de_DE.csv'))).toBe(false));

  // A loop would never let two looks in a row see the same count.
  let seen = -1;
  await vi.waitFor(() => expect(seen).toBe((seen = events.length)), { timeout: 15_000, interval: 150 });
});
