// A build in its own process: child.js DIR BUILD [SIGNAL STEP]. It signals itself before that change.
import fs from 'node:fs';
import { openOutput } from '../../build/output/index.ts';
import { BUILDS, CHANGES, filesOf } from './builds.ts';

const [dir, build, signal, step] = process.argv.slice(2);
let steps = 0;
for (const name of CHANGES) {
  const original = fs[name] as (...args: unknown[]) => any;
  fs[name] = (...args: unknown[]) => {
    if (++steps === Number(step)) process.kill(process.pid, signal);
    return original(...args);
  };
}
if (process.env.LISTEN) process.once('SIGINT', () => console.log('handled'));

const output = openOutput(dir!);
for (const name of build!.split(',')) output.commit(filesOf(BUILDS[name as keyof typeof BUILDS]));
