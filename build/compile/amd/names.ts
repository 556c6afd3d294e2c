import type { Script } from '../../js/script.ts';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default define delete do else enum eval export
  exports extends false finally for function globalThis if implements import in instanceof interface let module new
  null package private protected public require return static super switch this throw true try typeof undefined
  var void while with yield Object Promise Proxy Reflect`.split(/\s+/),
);

/** Hands out variable names that nothing in a script declares or reads. */
export class Names {
  readonly #counts = new Map<string, number>();

  constructor(script: Script) {
    for (const { name } of [...script.variables, ...script.globals]) this.#count(name);
  }

  /** Whether the name means one thing wherever it stands. */
  isUnique(name: string): boolean {
    return this.#counts.get(name) === 1;
  }

  /** `wanted`, numbered if it must be. Phrase extraction needs some names to keep their ending. */
  fresh(wanted: string, keepEnding = false): string {
    let name = wanted;
    for (let number = 2; this.#counts.has(name) || RESERVED.has(name); number++) {
      name = keepEnding ? `_${name}` : `${wanted}${number}`;
    }
    this.#count(name);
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
    return this.fresh(this.#counts.has(valid) || RESERVED.has(valid) ? `${valid}Module` : valid);
  }

  #count(name: string): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
  }
}
