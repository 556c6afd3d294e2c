import { remember } from '../../../shared/collections.ts';
import { textOf } from '../../files/index.ts';
import type { Resolved, View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';
import { isTooLarge, readAmd, type AmdFile } from '../../one-file/scripts/index.ts';

export type Source = AmdFile;

/** Modules whose behaviour is modelled. As dependencies, their files are never read. */
export const LIBRARIES: Record<string, 'jquery' | 'underscore' | 'knockout' | 'wrapper'> = {
  jquery: 'jquery',
  'jquery/jquery.min': 'jquery',
  underscore: 'underscore',
  ko: 'knockout',
  knockout: 'knockout',
  'knockoutjs/knockout': 'knockout',
  'mage/utils/wrapper': 'wrapper',
};

/** The scripts of a view. What it tells without parsing is only a hint as to which are worth parsing. */
export class Sources {
  readonly view: View;
  readonly #direct = new Map<string, Resolved[]>();
  readonly #reached = new Map<string, Resolved[]>();

  constructor(view: View) {
    this.view = view;
  }

  parse(module: Resolved): Source | undefined {
    if (!module.file || isTooLarge(this.#textOf(module))) return undefined;
    const source = readAmd(this.view.store, module.file);
    return source.fault ? undefined : source;
  }

  dependenciesOf(module: Resolved): Resolved[] {
    return remember(this.#direct, module.id, () =>
      (module.file ? listedIn(this.view, module.file) : [])
        .map(({ id }) => this.view.resolve(id, module.id))
        .filter(({ file, plugin, id }) => file && !plugin && !Object.hasOwn(LIBRARIES, id)),
    );
  }

  /** The dependencies, at any depth and in the order that they run, with `word` in a match of `pattern`. */
  mentioning(module: Resolved, word: string, pattern: RegExp): Resolved[] {
    return this.#reachedFrom(module).filter((each) => {
      const text = this.#textOf(each);
      return text.includes(word) && pattern.test(text);
    });
  }

  #reachedFrom(start: Resolved): Resolved[] {
    return remember(this.#reached, start.id, () => {
      const seen = new Set([start.id]);
      const visit = (module: Resolved): Resolved[] =>
        this.dependenciesOf(module).flatMap((each) => {
          if (seen.has(each.id)) return [];
          seen.add(each.id);
          return [...visit(each), each];
        });
      return visit(start);
    });
  }

  #textOf({ file }: Resolved): string {
    return file ? textOf(this.view, file) : '';
  }
}
