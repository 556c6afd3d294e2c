import * as v from 'valibot';
import { UsageError } from '../shared/errors.ts';

/** An editor gives an empty string or `null` for a setting that is not set. */
const TEXT = v.pipe(
  v.nullish(v.string()),
  v.transform((text) => text?.trim() || undefined),
);
const SETTINGS = v.nullish(v.partial(v.object({ store: TEXT, theme: TEXT, baseline: TEXT })), {});

export type Settings = v.InferOutput<typeof SETTINGS>;

/** Each setting from the first of these that has it. A value that cannot be used is a UsageError. */
export function readSettings(sources: unknown[]): Settings {
  const all = sources.map((source) => {
    const { success, output, issues } = v.safeParse(SETTINGS, source);
    if (success) return output;
    const key = v.getDotPath(issues[0]);
    const fact = key ? `"magemix.${key}" must be a string` : '"magemix" must be an object';
    throw new UsageError(`The setting ${fact}, but it is ${issues[0].received}.`);
  });
  const first = (key: keyof Settings): string | undefined => all.find((each) => each[key])?.[key];
  return { store: first('store'), theme: first('theme'), baseline: first('baseline') };
}
