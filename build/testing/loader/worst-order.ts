import type { Page } from '../page/model.ts';
import type { Graph } from './graph.ts';

/**
 * A network that is as hard on custom scripts as it can be: each runs as soon as what it has declared is there, and
 * what it has not declared comes after it. Magento's other scripts keep their usual order, as their races are not
 * for a test's author to mend.
 */
export class WorstOrder {
  readonly #page: Page;
  readonly #graph: Graph;
  /** By id, in the order that they were asked for. */
  readonly #held = new Map<string, () => void>();
  /** The latest to be asked for comes first, which is the reverse of the usual order. */
  readonly #custom: string[] = [];
  readonly #stock = new Set<string>();
  #isOpen = false;
  #isDue = false;

  constructor(page: Page, graph: Graph) {
    this.#page = page;
    this.#graph = graph;
  }

  hold(id: string, staticPath: string | undefined, deliver: () => void): void {
    if (staticPath && this.#page.site.isStock(staticPath)) this.#stock.add(id);
    else this.#custom.unshift(id);
    this.#held.set(id, deliver);
    this.#schedule();
  }

  isStock(id: string): boolean {
    return this.#stock.has(id);
  }

  /** Nothing arrives before this, so that what the test asks for first races with the page's own start. */
  open(): void {
    this.#isOpen = true;
    this.#schedule();
  }

  #schedule(): void {
    if (!this.#isOpen || this.#isDue || !this.#held.size) return;
    const { scheduler } = this.#page;
    this.#isDue = true;
    scheduler.last(() => {
      for (const id of this.#next()) {
        scheduler.soon(this.#held.get(id)!);
        this.#held.delete(id);
      }
      this.#isDue = false;
      this.#schedule();
    });
  }

  /** A custom script, or else what one waits for, or else all the rest. */
  #next(): string[] {
    const custom = this.#custom.find((id) => this.#held.has(id));
    if (custom) return [custom];
    const held = [...this.#held.keys()];
    for (const waiter of this.#custom) {
      const needs = this.#graph.needsOf(waiter);
      const needed = held.filter((id) => needs.has(id));
      if (needed.length) return needed;
    }
    return held;
  }
}
