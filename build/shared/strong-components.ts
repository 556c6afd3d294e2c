/** Numbers the strongly connected components that `starts` lead to: two nodes on one cycle get one number. */
export function findComponents(starts: string[], next: (node: string) => string[]): Map<string, number> {
  // Tarjan's algorithm, with a stack of its own because a chain of modules can be deeper than the call stack.
  const components = new Map<string, number>();
  const indexes = new Map<string, number>();
  const open: string[] = [];
  const frames: { node: string; low: number; waiting: string[] }[] = [];

  function enter(node: string): void {
    frames.push({ node, low: indexes.size, waiting: [...next(node)] });
    indexes.set(node, indexes.size);
    open.push(node);
  }

  for (const start of starts) {
    if (!indexes.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const child = frame.waiting.pop();
      if (child === undefined) {
        frames.pop();
        const parent = frames.at(-1);
        if (parent) parent.low = Math.min(parent.low, frame.low);
        if (frame.low !== indexes.get(frame.node)) continue;
        for (const node of open.splice(open.lastIndexOf(frame.node))) components.set(node, frame.low);
      } else if (!indexes.has(child)) enter(child);
      else if (!components.has(child)) frame.low = Math.min(frame.low, indexes.get(child)!);
    }
  }
  return components;
}
