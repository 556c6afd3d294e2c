import path from 'node:path';
import type { ConfigFile, MixinState, View } from '../../store/model.ts';
import { guarded } from '../guarded.ts';
import type { Report } from '../rule.ts';
import { isTable } from './names.ts';
import { perView } from './per-view.ts';

/** One mixin under one target key. */
export interface Declaration extends MixinState {
  target: string;
  /** The file that gives it its state. */
  source: ConfigFile;
}

export type Place = Pick<Report, 'file' | 'line' | 'target' | 'mixin'>;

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

/** Runs a check on each declaration that is on, or on each that is off. */
export function* checkEach(
  view: View,
  which: 'enabled' | 'disabled',
  check: (declaration: Declaration) => Iterable<Report>,
): Generator<Report> {
  for (const declaration of declarationsOf(view)) {
    if (declaration.enabled !== (which === 'enabled')) continue;
    yield* guarded(declaration.source.file, () => check(declaration));
  }
}

export function atMixin({ target, id, source: own }: Declaration, source: ConfigFile = own): Place {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target, id]), target, mixin: id };
}

export function atTarget({ target, id, source }: Declaration): Place {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target]), target, mixin: id };
}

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
