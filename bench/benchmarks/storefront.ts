import { setFlagsFromString } from 'node:v8';
import { runInNewContext, Script } from 'node:vm';
import { JSDOM } from 'jsdom';
import { createStorefront, type Storefront } from '../../build/testing/index.ts';
import { openSite } from '../../build/testing/site/index.ts';
import { median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';

const HAS_STORE = Boolean(process.env['MAGENTO_ROOT']);
const TARGET = HAS_STORE ? 'Magento_Catalog/js/catalog-add-to-cart' : 'Magento_Ui/js/core/app';
const SUBJECT = `${TARGET}, ${HAS_STORE ? "on Magento's files" : 'on the stand-ins (set MAGENTO_ROOT for a store)'}`;

async function loadTarget(): Promise<Storefront> {
  const storefront = await createStorefront();
  if (typeof (await storefront.load(TARGET)) !== 'function') throw new Error(`${TARGET} did not load.`);
  storefront.close();
  return storefront;
}

/** A storefront must cost little more than the window and the scripts that it cannot do without. */
export async function storefrontCost(): Promise<Result> {
  const firstTime = await timed(loadTarget);
  const { loadedFiles } = await loadTarget();
  const site = await openSite({});
  const texts = new Map(loadedFiles.map((file) => [file, site.find(file)?.text ?? '{}']));
  const configs = site.configs.map(({ source }) => source.text);
  const scripts = new Map<string, Script>();

  const { storefront, bare, precompiled } = await interleave(30, {
    storefront: () => timed(loadTarget),
    bare: () => timed(() => loadBare(texts, configs)),
    precompiled: () => timed(() => loadBare(texts, configs, scripts)),
  });
  return {
    title: `A further storefront with ${SUBJECT}: ${texts.size} files`,
    rows: [
      { label: 'the first storefront', samples: [firstTime], unit: 'ms' },
      { label: 'a further one', samples: storefront, unit: 'ms' },
      { label: 'bare jsdom', samples: bare, unit: 'ms' },
      { label: 'bare jsdom, scripts compiled once', samples: precompiled, unit: 'ms' },
    ],
    checks: [
      { label: 'storefront / bare', value: median(storefront) / median(bare), atMost: 1.5 },
      { label: 'storefront / bare, compiled once', value: median(storefront) / median(precompiled) },
    ],
  };
}

export async function storefrontMemory(): Promise<Result> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  async function heapAfter(count: number): Promise<number> {
    for (let index = 0; index < count; index++) await loadTarget();
    // V8 frees a context over several collections, and jsdom's weak references only in a later turn.
    for (let round = 0; round < 6; round++)
      await new Promise((resolve) => setImmediate(resolve)).then(collect);
    return process.memoryUsage().heapUsed / 2 ** 20;
  }

  const [early, late] = [await heapAfter(20), await heapAfter(180)];
  return {
    title: `200 storefronts with ${SUBJECT}`,
    rows: [
      { label: 'heap after 20', samples: [early], unit: 'MiB' },
      { label: 'heap after 200', samples: [late], unit: 'MiB' },
    ],
    checks: [{ label: 'heap, 200 / 20', value: late / early, atMost: 1.1 }],
  };
}

/** The same files from memory, in a plain window. Nothing is looked up, fetched, checked or waited for. */
async function loadBare(
  texts: Map<string, string>,
  configs: string[],
  scripts?: Map<string, Script>,
): Promise<void> {
  const dom = new JSDOM('<!doctype html><body></body>', {
    url: 'https://store.test/',
    runScripts: 'outside-only',
  });
  const { window } = dom;
  function evaluate(text: string): void {
    if (!scripts) return void window.eval(text);
    if (!scripts.has(text)) scripts.set(text, new Script(text));
    scripts.get(text)!.runInContext(dom.getInternalVMContext());
  }

  evaluate("var BASE_URL = 'https://store.test/', require = { baseUrl: '/' };");
  evaluate(texts.get('requirejs/require.js')!);
  const require = window['requirejs'];
  require.nextTick = require.s.contexts._.nextTick = setImmediate;
  require.load = (context: { completeLoad(id: string): void }, id: string, url: string) =>
    setImmediate(() => {
      evaluate(texts.get(url.slice(1))!);
      context.completeLoad(id);
    });
  window['define']('text', {
    load: (id: string, _: unknown, done: (text?: string) => void) => done(texts.get(id)),
  });
  evaluate(texts.get('mage/requirejs/mixins.js')!);
  for (const text of configs)
    evaluate(`(function () {\n${text}\n;delete config.deps; require.config(config); })();`);
  await new Promise((resolve) => require(['mixins'], resolve));
  await new Promise((resolve, reject) => require([TARGET], () => resolve(undefined), reject));
  window.close();
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
