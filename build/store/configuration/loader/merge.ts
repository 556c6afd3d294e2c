import { isTooDeep } from '../../../js/depth.ts';
import { parseInline, parseScript, TOO_DEEP } from '../../../js/script.ts';
import { walk } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { oncePer } from '../../../shared/tracking.ts';
import { positionAt } from '../../../shared/diagnostic.ts';
import { BuildError } from '../../../shared/errors.ts';
import type { LoaderConfig } from '../../../shared/loader-config.ts';
import { encodingOf } from '../../../shared/text-file.ts';
import { faultOf, type Files } from '../../files/index.ts';
import type { ConfigFile, MixinState, Store, StoreFault, View } from '../../model.ts';
import type { ConfigSource } from './config-files.ts';
import { keySpans } from './key-spans.ts';
import type { Settings } from './page.ts';
import type { Ran } from './sandbox-process.ts';
import { runConfigs } from './sandbox.ts';

const MAY_BE_SOUND = {
  severity: 'warning',
  fix: 'The file may be sound. Check its mixins by hand.',
} as const;

/** Each edit to a config file adds one. */
const MOST_RUNS_KEPT = 16;

/** A rebuild seldom changes a config file, and running them takes a process. */
const runsIn = oncePer(() => new Map<string, ReturnType<typeof runConfigs>>());

export interface Merged extends Pick<View, 'configFiles' | 'config' | 'targets'> {
  settings: Settings;
}

/** A view's config files, read and ready to run. */
export interface ConfigTexts {
  sources: ConfigSource[];
  /** `null` for one that is in `refused`. */
  texts: (string | null)[];
  refused: Map<string, StoreFault>;
}

export function readConfigs(sources: ConfigSource[], files: Files): ConfigTexts {
  const refused = new Map<string, StoreFault>();
  const texts = sources.map(({ file }) => {
    try {
      return runnableText(file, files);
    } catch (error) {
      refused.set(file, faultOf(error, file));
      return null;
    }
  });
  return { sources, texts, refused };
}

export function mergeConfigs(store: Store, { sources, texts, refused }: ConfigTexts, ahead?: Ran): Merged {
  const runs = runsIn(store.cacheKey);
  const { outcomes, settings } = remember(runs, JSON.stringify(texts), () => runConfigs(texts, ahead));
  if (runs.size > MOST_RUNS_KEPT) runs.delete(runs.keys().next().value!);

  const mentions = new Map<string, MixinState['mentions']>();
  const configFiles = sources.map(({ file, owner }, index): ConfigFile => {
    const { calls = [], error, line, lacked } = outcomes[index]!;
    const text = texts[index] ?? '';
    // A fault that shows only in the line that Magento appends is put on the file's last.
    const lastLine = (): number => positionAt(text, text.trimEnd().length).line;
    const place = line ? { line: Math.min(line, lastLine()), column: columnOfFault(text, line) } : {};
    const failure = error && { file, ...place, message: error };
    const fault = failure ? { ...failure, ...(lacked && MAY_BE_SOUND) } : refused.get(file);
    const source = { file, owner, value: calls.at(-1) ?? {}, fault, ...keySpans(text) };

    for (const [target, mixins] of calls.flatMap((call) => entriesOf(call['config']?.mixins))) {
      for (const [id, value] of entriesOf(mixins)) {
        const key = `${target}\0${id}`;
        const earlier = mentions.get(key)?.filter((each) => each.source !== source) ?? [];
        mentions.set(key, [...earlier, { source, value }]);
      }
    }
    return source;
  });

  const targets = new Map(
    entriesOf(settings.config['mixins']).map(([target, mixins]) => [
      target,
      entriesOf(mixins).map(([id, value]) => ({
        id,
        enabled: value !== false,
        mentions: mentions.get(`${target}\0${id}`) ?? [],
      })),
    ]),
  );
  const { map, paths, shim } = settings;
  const deps = [...new Set(settings.deps)].filter((id) => typeof id === 'string');
  const config: LoaderConfig = { map, paths, shim, deps, config: settings.config };
  return { configFiles, config, targets, settings };
}

/** V8 names only the line of a syntax error. */
function columnOfFault(text: string, line: number): number | undefined {
  const error = parseInline(text)?.error;
  const place = error && positionAt(text, error.offset);
  return place?.line === line ? place.column : undefined;
}

function runnableText(file: string, files: Files): string {
  const text = files.read(file);
  const bytes = files.unusualBytes(file);
  if (bytes && encodingOf(bytes).startsWith('utf-16')) {
    const message =
      'The file is UTF-16. Magento joins the bytes of all these files, so none of them can run.';
    throw new BuildError({ file, message, fix: 'Save it as UTF-8.' });
  }
  if (isTooDeep(text)) throw new BuildError({ file, message: TOO_DEEP });
  if (!text.includes('import')) return text;
  // Node would answer `import()` with an error object from outside the sandbox.
  walk(parseScript(text).program, ({ type, start }) => {
    if (type !== 'ImportExpression') return;
    const message = 'The file calls import(), so it was not run.';
    throw new BuildError({ file, ...positionAt(text, start), message });
  });
  return text;
}

/** The loader takes the keys of whatever it is given, so a list or a string yields "0", "1" and so on. */
function entriesOf(value: unknown): [string, unknown][] {
  return Object.entries(value || {});
}
