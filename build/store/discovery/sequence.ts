import type { Store, StoreModule } from '../model.ts';

interface Sequenced {
  name: string;
  sequence: string[];
}

/**
 * The order that `setup:upgrade` writes to `config.php`. It is not a stable topological sort: a module
 * trades places with one that it must follow, and so jumps over all that lie between them.
 */
export function sortBySequence<Module extends Sequenced>(
  modules: Module[],
  onCycle: (from: Module, to: Module) => void = () => {},
): Module[] {
  const rank = ({ name }: Module): number => (name.includes('Magento_') ? 0 : 1);
  const start = modules.toSorted((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
  const follows = closures(start, onCycle);
  const order = Int32Array.from(start.keys());

  for (let i = 0; i < order.length; i++) {
    let bits = follows[order[i]!];
    for (let j = i + 1; bits && j < order.length; j++) {
      const other = order[j]!;
      if (!(bits[other >>> 5]! & (1 << other))) continue;
      order[j] = order[i]!;
      order[i] = other;
      bits = follows[other];
    }
  }
  return Array.from(order, (index) => start[index]!);
}

/** For each module, a bit for each one that it follows, directly or not. Bits keep the pairwise sort quick. */
function closures<Module extends Sequenced>(
  modules: Module[],
  onCycle: (from: Module, to: Module) => void,
): (Int32Array | undefined)[] {
  const indexes = new Map(modules.map(({ name }, index) => [name, index]));
  const follows: (Int32Array | undefined)[] = modules.map(() => undefined);
  const states: ('open' | 'done' | undefined)[] = modules.map(() => undefined);

  for (const first of modules.keys()) {
    const stack = states[first] ? [] : [{ index: first, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const name = modules[top.index]!.sequence[top.next];
      states[top.index] = name === undefined ? 'done' : 'open';
      if (name === undefined) {
        stack.pop();
        continue;
      }
      const other = indexes.get(name);
      if (other !== undefined && !states[other]) {
        stack.push({ index: other, next: 0 });
        continue;
      }
      top.next++;
      if (other === undefined) continue;
      if (states[other] === 'open') {
        onCycle(modules[top.index]!, modules[other]!);
        continue;
      }
      const bits = (follows[top.index] ??= new Int32Array(Math.ceil(modules.length / 32)));
      const inherited = follows[other];
      for (let word = 0; inherited && word < bits.length; word++) bits[word]! |= inherited[word]!;
      bits[other >>> 5]! |= 1 << other;
    }
  }
  return follows;
}

/** Whether `<sequence>` makes `module` load after the one named, directly or through others. */
export function follows(store: Store, module: StoreModule, name: string): boolean {
  const before = new Set(module.sequence);
  for (const each of before) {
    if (each === name) return true;
    for (const next of store.module(each)?.sequence ?? []) before.add(next);
  }
  return false;
}
