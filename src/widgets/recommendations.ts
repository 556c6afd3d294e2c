import $ from 'jquery';
import 'jquery-ui-modules/widget';
import $t from 'mage/translate';
import { selectProducts } from './recommendations/select.ts';
import catalogSource from './recommendations/sources/catalog.ts';
import type { Product, Store } from './recommendations/types.ts';
import { renderCard, renderUnit } from './recommendations/view.ts';

interface Options {
  store: Store;
  title: string;
  limit: number;
  /** Milliseconds to wait for products. */
  timeout: number;
}

/** Written to the container's `data-state`. It is visible only when `shown`. */
type State = 'loading' | 'shown' | 'empty' | 'failed';

interface Recommendations {
  element: JQuery;
  options: Options;
  request: AbortController;
  destroyed?: boolean;
  load(): Promise<void>;
  findProducts(signal: AbortSignal): Promise<Product[]>;
  renderCard(product: Product): HTMLElement;
  show(state: State, content?: HTMLElement[]): void;
}

/**
 * Fills a container with products that go with the one named by its `data-sku`.
 *
 * @example
 * <div hidden data-sku="MH07" data-mage-init='{"magemixRecommendations": {"store": {...}, "limit": 4}}'></div>
 */
export default $.widget('magemix.magemixRecommendations', {
  options: { title: '', limit: 6, timeout: 10000 },

  _create(this: Recommendations): void {
    void this.load();
  },

  _destroy(this: Recommendations): void {
    this.request.abort();
    this.show('empty');
    this.destroyed = true;
  },

  /** Never rejects: the page is whole without recommendations. */
  async load(this: Recommendations): Promise<void> {
    const request = (this.request = new AbortController());
    const timer = setTimeout(() => request.abort(), this.options.timeout);
    this.show('loading');
    try {
      const cards = (await this.findProducts(request.signal)).map((product) => this.renderCard(product));
      if (cards.length) this.show('shown', renderUnit(this.options.title || $t('You may also like'), cards));
      else this.show('empty');
    } catch (error) {
      this.show('failed');
      // Browsers hide this level by default, so it is there only for whoever goes looking.
      console.debug('Magemix_Recommendations is hidden:', error);
    } finally {
      clearTimeout(timer);
    }
  },

  async findProducts(this: Recommendations, signal: AbortSignal): Promise<Product[]> {
    // Not `.data()`, which would turn a SKU such as 1001 into a number.
    const sku = this.element.attr('data-sku');
    if (!sku) return [];
    const { store, limit } = this.options;
    return selectProducts(await catalogSource({ sku, store, signal }), sku, limit);
  },

  renderCard(this: Recommendations, product: Product): HTMLElement {
    return renderCard(product, this.options.store.locale);
  },

  show(this: Recommendations, state: State, content: HTMLElement[] = []): void {
    if (this.destroyed) return;
    this.element
      .empty()
      .append(content)
      .attr('data-state', state)
      .prop('hidden', state !== 'shown');
  },
});
