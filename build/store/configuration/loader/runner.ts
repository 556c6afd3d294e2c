import type { Host } from './browser.ts';

export interface Job {
  /** An expression that makes the `Page`. It may use `magemixHost`. */
  page: string;
  /** `null` for a file that is not to run. */
  texts: (string | null)[];
  /** In milliseconds. It halves each time that a file uses it up. */
  timeLimit: number;
  /**
   * Each time limit takes a thread, which costs more than a file does. With this, all the files get one limit
   * between them. If they use it up, the process ends with status 3, and blames none.
   */
  isLimitShared: boolean;
}

/**
 * The main function of the sandbox's process, which is given its source, so it can use nothing from outside
 * itself. It prints a line for each file, then the merged settings. It stops early after a file that failed
 * with the settings in its hands.
 */
export function runJob(fs: typeof import('node:fs'), vm: typeof import('node:vm')): void {
  'use strict';
  const job: Job = JSON.parse(fs.readFileSync(0, 'utf8'));
  const globals = Object.create(null);
  const context = vm.createContext(globals, {
    codeGeneration: { strings: false, wasm: false },
    // Promises then settle within the time limit too.
    microtaskMode: 'afterEvaluate',
  });
  // The `Host` of browser.ts. Only JSON text passes, so no object of this realm gets into the context.
  globals.magemixHost = (request: string): string => {
    const [name, init, key, values]: Parameters<Host> = JSON.parse(request);
    if (name === 'atob' || name === 'btoa') return JSON.stringify([globalThis[name](init[0])]);
    const object: any = new (name === 'URL' ? URL : URLSearchParams)(...(init as [string]));
    const result =
      typeof object[key] === 'function'
        ? object[key](...values)
        : values.length
          ? (object[key] = values[0])
          : object[key];
    return JSON.stringify([String(object), result?.next ? [...result] : result]);
  };
  vm.runInContext(`const magemixPage = Object.freeze(${job.page});`, context);
  delete globals.magemixHost;
  const run = new vm.Script('magemixPage.run(magemixFile)');
  const commit = new vm.Script('magemixPage.commit()');
  const isTouched = new vm.Script('String(magemixPage.isTouched())');
  let { timeLimit } = job;

  function ask(script: InstanceType<typeof vm.Script>, timeout = 2000): string {
    const answer: unknown = script.runInContext(context, {
      displayErrors: false,
      ...(!job.isLimitShared && { timeout }),
    });
    return typeof answer === 'string' ? answer : '';
  }

  /** The JSON of what went wrong, or nothing. */
  function attempt(text: string, timeout: number): string {
    try {
      const options = { parsingContext: context, filename: 'requirejs-config.js' };
      globals.magemixFile = vm.compileFunction(`${text}\nrequire.config(config);`, [], options);
    } catch (error: any) {
      const line = Number(/^requirejs-config\.js:(\d+)/.exec(error.stack)?.[1]) || undefined;
      return JSON.stringify({ error: String(error), line });
    }
    const before = process.cpuUsage();
    try {
      return ask(run, timeout);
    } catch {
      // On a busy machine, the time can pass without the file having had any of it.
      const { user, system } = process.cpuUsage(before);
      if (user + system < 4000 && timeout < 2000) return attempt(text, timeout * 4);
      timeLimit = Math.max(20, Math.floor(timeLimit / 2));
      return '{"error":"endless"}';
    }
  }

  function runAll(): void {
    for (const text of job.texts) {
      const failure = text === null ? '' : attempt(text, timeLimit);
      fs.writeFileSync(1, `${failure || (text === null ? '{}' : ask(commit))}\n`);
      if (failure && ask(isTouched) === 'true') return;
    }
    fs.writeFileSync(1, `${ask(new vm.Script('magemixPage.settings()'), 10_000)}\n`);
  }

  if (job.isLimitShared) {
    Object.assign(globalThis, { runAll });
    try {
      vm.runInThisContext('runAll()', { timeout: timeLimit, displayErrors: false });
    } catch {
      process.exit(3);
    }
  } else runAll();
  // Before Node gets round to a promise that some file left rejected.
  process.exit();
}
