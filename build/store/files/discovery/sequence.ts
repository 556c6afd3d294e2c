import { oncePer } from '../../../shared/tracking.ts';
import { findComponents } from '../../../shared/strong-components.ts';
import type { Store, StoreModule } from '../../model.ts';

interface Sequenced {
  name: string;
  sequence: string[];
}

/** Who must load after whom, directly or through others. Modules are numbered by their place in the list. */
class Sequences {
  readonly indexes: Map<string, number>;
  /** The modules whose sequences form a circle, for each circle. */
  readonly circles: string[][];
  /** For each module, a bit for each one that it follows. Bits keep the pairwise sort quick. */
  readonly #bits: Int32Array[] = [];

  constructor(modules: Sequenced[]) {
    const indexes = (this.indexes = new Map(modules.map(({ name }, index) => [name, index])));
    const sequenceOf = (name: string): string[] =>
      modules[indexes.get(name)!]!.sequence.filter((other) => indexes.has(other));
    const components = findComponents([...indexes.keys()], sequenceOf);
    // A component comes after all that it leads to, and its members follow the same modules.
    const groups = [...Map.groupBy(components.keys(), (name) => components.get(name)).values()];
    for (const members of groups) {
      const bits = new Int32Array(Math.ceil(modules.length / 32));
      for (const other of members.flatMap(sequenceOf).map((name) => indexes.get(name)!)) {
        this.#bits[other]?.forEach((inherited, word) => (bits[word]! |= inherited));
        bits[other >>> 5]! |= 1 << other;
      }
      for (const name of members) this.#bits[indexes.get(name)!] = bits;
    }
    this.circles = groups.filter(([name]) => this.follows(indexes.get(name!)!, indexes.get(name!)!));
  }

  follows(index: number, other: number): boolean {
    return Boolean(this.#bits[index]![other >>> 5]! & (1 << other));
  }
}

/**
 * The order that `setup:upgrade` writes to `config.php`. It is not a stable topological sort: a module
 * trades places with one that it must follow, and so jumps over all that lie between them.
 */
export function sortBySequence<Module extends Sequenced>(
  modules: Module[],
  onCircle: (members: Module[]) => void = () => {},
): Module[] {
  const rank = ({ name }: Module): number => (name.includes('Magento_') ? 0 : 1);
  const start = modules.toSorted((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
  const sequences = new Sequences(start);
  for (const circle of sequences.circles)
    onCircle(circle.map((name) => start[sequences.indexes.get(name)!]!));

  const order = Int32Array.from(start.keys());
  for (let i = 0; i < order.length; i++) {
    for (let j = i + 1; j < order.length; j++) {
      if (sequences.follows(order[i]!, order[j]!)) [order[i], order[j]] = [order[j]!, order[i]!];
    }
  }
  return Array.from(order, (index) => start[index]!);
}

const sequencesOf = oncePer((store: Store) => new Sequences(store.modules));

/** Whether `<sequence>` makes `module` load after the one named, directly or through others. */
export function follows(store: Store, module: StoreModule, name: string): boolean {
  const sequences = sequencesOf(store);
  const other = sequences.indexes.get(name);
  return other !== undefined && sequences.follows(sequences.indexes.get(module.name)!, other);
}
