import type { Page } from '../page/model.ts';
import type { Graph } from './graph.ts';

/**
 * A network that hands over one script at a time, in the order that is hardest on custom code: it runs as soon as
 * what it has declared is there, and what it has not declared comes after it.
 */
export class WorstOrder {
  readonly #page: Page;
  readonly #graph: Graph;
  /** By id, in the order that they were asked for. */
  readonly #held = new Map<string, () => void>();
  readonly #custom = new Set<string>();
  #isOpen = false;

  constructor(page: Page, graph: Graph) {
    this.#page = page;
    this.#graph = graph;
  }

  hold(id: string, staticPath: string | undefined, deliver: () => void): void {
    if (!staticPath || !this.#page.site.isStock(staticPath)) this.#custom.add(id);
    this.#held.set(id, deliver);
    if (this.#isOpen) this.#deliverOne();
  }

  /** Nothing arrives before this, so that what the test asks for first races with the page's own start. */
  open(): void {
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.#held.forEach(() => this.#deliverOne());
  }

  #deliverOne(): void {
    this.#page.scheduler.last(() => {
      const id = this.#next();
      const deliver = this.#held.get(id)!;
      this.#held.delete(id);
      deliver();
    });
  }

  /** Custom scripts, then what they wait for, then the rest. In each group, the latest to be asked for. */
  #next(): string {
    const held = [...this.#held.keys()].reverse();
    const custom = held.find((id) => this.#custom.has(id));
    if (custom) return custom;
    for (const waiter of [...[...this.#custom].reverse(), ...this.#graph.requireCalls().reverse()]) {
      const needs = this.#graph.needsOf(waiter);
      const needed = held.find((id) => needs.has(id));
      if (needed) return needed;
    }
    return held[0]!;
  }
}
