import path from 'node:path';
import { isTable } from '../../../shared/loader-config.ts';
import { perView, type ConfigFile, type MixinState, type View } from '../../model.ts';

/** One mixin under one target key. */
export interface Declaration extends MixinState {
  target: string;
  /** The file that gives it its state. */
  source: ConfigFile;
}

/** All of them, disabled ones too. What a malformed table leaves behind is for `config-invalid` alone. */
export const declarationsOf: (view: View) => Declaration[] = perView((view) =>
  [...view.targets].flatMap(([target, states]) =>
    states.flatMap((state) => {
      const mentions = state.mentions.filter(
        ({ source, value }) => !isTable(value) && isTable(source.value.config?.mixins?.[target]),
      );
      const decisive = (state.enabled && mentions.findLast(({ value }) => value === true)) || mentions.at(-1);
      return decisive ? [{ ...state, target, source: decisive.source }] : [];
    }),
  ),
);

/** Whether the file is read in both areas. */
export function isBase({ file, owner }: ConfigFile): boolean {
  return !owner || (owner.kind === 'module' && path.basename(path.dirname(file)) === 'base');
}

/** A value that was surely meant to disable, and does not. */
export function isFalseLookalike(value: unknown): boolean {
  return typeof value === 'string'
    ? /^(?:false|0|no|off|null|disabled?|)$/i.test(value)
    : value !== false && !value;
}

/** The `false` that comes before the mixin is first turned on, so that it disables nothing. */
export function earlyDisables({ id, mentions }: Declaration): { off: ConfigFile; on: ConfigFile }[] {
  const first = mentions.findIndex(({ value }) => value !== false);
  const on = mentions[first]?.source;
  if (!on) return [];
  // A module may ship its own mixin switched off, for another area or for others to switch on.
  return mentions
    .slice(0, first)
    .filter(({ source: { owner } }) => owner !== on.owner && !id.startsWith(`${owner?.name}/`))
    .map(({ source }) => ({ off: source, on }));
}
