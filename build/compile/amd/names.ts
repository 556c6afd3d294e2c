import { RESERVED_WORDS } from '../../js/print.ts';
import type { Script } from '../../js/script.ts';
import type { Node } from '../../js/walk.ts';

/** Generated code needs these for itself. */
const GLOBALS = 'define exports globalThis module require undefined Object Promise Proxy Reflect'.split(' ');
const RESERVED = new Set([...RESERVED_WORDS, ...GLOBALS]);

/** Hands out variable names that nothing in a script declares or reads. */
export class Names {
  readonly #script: Script;
  readonly #taken = new Set<string>();
  readonly #given = new Set<string>();

  constructor(script: Script) {
    this.#script = script;
    for (const { name } of [...script.variables, ...script.globals]) this.#taken.add(name);
  }

  /** Takes `name` for the whole file, unless something else would be meant by it at one of `places`. */
  claim(name: string, places: Node[]): boolean {
    const { variables, globals, program } = this.#script;
    const isHidden = variables.some(({ name: declared, defs, scope }) => {
      // The imports' own names go with their statements.
      if (declared !== name || defs[0]?.type === 'ImportBinding') return false;
      const { block } = scope;
      return block === program || places.some(({ start }) => block.start <= start && start < block.end);
    });
    if (isHidden || this.#given.has(name) || globals.some((each) => each.name === name)) return false;
    this.#given.add(name);
    this.#taken.add(name);
    return true;
  }

  /** How generated code reaches a global whose name the script may use for something else. */
  global(name: string): string {
    return this.#script.variables.some((each) => each.name === name) ? `globalThis.${name}` : name;
  }

  /** `wanted`, numbered if it must be. Phrase extraction needs some names to keep their ending. */
  fresh(wanted: string, keepEnding = false): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(name) || RESERVED.has(name); number++) {
      name = keepEnding ? `_${name}` : `${wanted}${number}`;
    }
    this.#given.add(name);
    this.#taken.add(name);
    return name;
  }

  /** A name after an id's last part: `priceUtils` for `Magento_Catalog/js/price-utils`. */
  forId(id: string): string {
    const words = id
      .replace(/\/index$/, '')
      .split('/')
      .at(-1)!
      .match(/[A-Za-z\d]+/g) ?? ['dependency'];
    const name = words.map((word, index) => (index ? word[0]!.toUpperCase() + word.slice(1) : word)).join('');
    const valid = /^\d/.test(name) ? `_${name}` : name;
    return this.fresh(this.#taken.has(valid) || RESERVED.has(valid) ? `${valid}Module` : valid);
  }
}
