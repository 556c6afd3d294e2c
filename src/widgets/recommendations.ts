import $ from 'jquery';
import 'jquery-ui-modules/widget';
import type { LayerName } from './recommendations/analytics/types.ts';
import { recordLead } from './recommendations/credit/lead.ts';
import type { Listing } from './recommendations/credit/types.ts';
import { attempt } from './recommendations/data/attempt.ts';
import { cookie, hasConsent } from './recommendations/data/consent.ts';
import { findProducts } from './recommendations/data/find.ts';
import { recordView } from './recommendations/data/history.ts';
import { listedOutside } from './recommendations/data/listed.ts';
import { rememberStore } from './recommendations/data/storage.ts';
import { within } from './recommendations/data/within.ts';
import { shared } from './recommendations/shared.ts';
import type { Card, Context, Product } from './recommendations/types.ts';
import { reveal, turnPage, updateArrows } from './recommendations/view/arrows.ts';
import { describeProduct, fillTemplate, type CardValues } from './recommendations/view/card.ts';
import { loadFailedAgain } from './recommendations/view/load-again.ts';
import type { EventData, EventName, Options, State } from './recommendations/view/types.ts';

/** Far enough ahead that products are usually there before the shopper is. */
const NEAR = '600px';
const ANALYTICS_WAIT_MS = 2000;
/** How long an add to cart waits for its script, and then for the store. */
const ADD_WAIT_MS = 15_000;
/** A consent manager can create a data layer at any time, and there is no event for that. */
const LAYER_CHECK_MS = 500;

/** For all units, since they share the script. */
let hasAddFailed = false;

type Handlers = Record<string, (event: JQuery.TriggeredEvent, data: never) => unknown>;

interface Recommendations {
  element: JQuery;
  document: JQuery;
  window: JQuery;
  options: Options;
  list: JQuery;
  observer: IntersectionObserver;
  /** The data layers that the page does not have yet. */
  awaitedLayers: LayerName[];
  layerCheck: ReturnType<typeof setInterval>;
  /** The title that the page came with. */
  title: string;
  products?: Product[];
  request?: AbortController;
  _on(element: JQuery, handlers: Handlers): void;
  recordVisit(): void;
  load(): Promise<void>;
  findProducts: typeof findProducts;
  connectDataLayers(): Promise<unknown>;
  retitle(products: Product[]): void;
  render(products: Product[]): void;
  renderCard(product: Product): Element;
  cardValues(product: Product): CardValues;
  addToCart(form: JQuery): Promise<void>;
  choose(name: 'click' | 'add', node: Element): Listing;
  setState(state: State): void;
  eventData(): EventData;
  emit(name: EventName, data?: Partial<EventData>): void;
}

/** Fills the container that `recommendations.phtml` prints. Every method can be mixed into. */
export default $.widget('magemix.magemixRecommendations', {
  shared,
  findProducts,

  _create(this: Recommendations): void {
    const { element, options } = this;
    const list = element.find('[data-role=cards]');
    this.list = list;
    this.title = options.unit.title;
    // Without this, the styles take the unit away after a while.
    element.attr('data-started', '');
    const onMove = (): void => updateArrows(element, list);
    const onClick = (event: JQuery.TriggeredEvent): void => {
      // The middle button opens a tab; the right one only a menu.
      if (event.button !== 2) this.choose('click', event.target);
    };

    this._on(this.document, {
      'user:allowed:save:cookie': this.recordVisit,
      'magemix:context': (_event, change: Partial<Context>) => {
        options.context = { ...options.context, ...change };
        if (this.request) void this.load();
      },
    });
    this._on(this.window, { resize: onMove });
    // Bound once, on the list, so that they outlast its cards.
    this._on(list, {
      'click a': onClick,
      'auxclick a': onClick,
      scroll: onMove,
      focusin: (event) => reveal(list, event.target),
      'submit form': (event) => {
        void this.addToCart($(event.target));
        // Further up, Magento would take this for a page about to be left, and empty the minicart's data.
        return false;
      },
    });
    this._on(element, { 'click [data-step]': (event) => turnPage(list, event.currentTarget.dataset.step) });

    this.recordVisit();
    this.awaitedLayers = ['adobeDataLayer', 'dataLayer'];
    this.layerCheck = setInterval(() => this.products && this.connectDataLayers(), LAYER_CHECK_MS);
    this.observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.load(),
      { rootMargin: NEAR },
    );
    this.observer.observe(element[0]!);
  },

  _destroy(this: Recommendations): void {
    clearInterval(this.layerCheck);
    this.observer.disconnect();
    this.request?.abort();
  },

  /** Whether or not the unit is ever scrolled to. */
  recordVisit(this: Recommendations): void {
    const { store } = this.options.settings;
    // Not `.data()`, which would turn a SKU such as 1001 into a number.
    const sku = this.element.attr('data-sku');
    attempt(() => {
      rememberStore(store);
      if (sku) recordView(store, sku);
    });
  },

  /** Never rejects: the page is whole without recommendations. */
  async load(this: Recommendations): Promise<void> {
    this.observer.disconnect();
    this.request?.abort();
    this.request = new AbortController();
    const { signal } = this.request;
    const container = this.element[0]!;
    const { sku, customerId, state } = container.dataset;
    const { settings } = this.options;
    const context = { sku, customerId, ...this.options.context };
    const wantedNow = (): ((card: Card) => boolean) => {
      const isListed = listedOutside(container);
      return (card) => settings.showListed || !isListed(card);
    };

    if (!state) this.setState('loading');
    try {
      await this.connectDataLayers();
      if (signal.aborted) return;
      this.emit('request');
      let products: Product[];
      let isWanted: (card: Card) => boolean;
      do {
        isWanted = wantedNow();
        products = await this.findProducts({ settings, context, signal, isWanted });
        // Another unit may have shown some of the same products in the meantime.
      } while (!products.filter(isWanted).every(wantedNow()));
      if (signal.aborted) return;
      if (settings.fallback && products.length) this.retitle(products);
      this.emit('response', { products });
      if (products.length) this.render(products);
      else this.setState('empty');
    } catch (error) {
      if (signal.aborted) return;
      this.setState('failed');
      // Browsers hide this level by default, so it is there only for whoever goes looking.
      console.debug(error);
    }
  },

  /** Starts reporting to each new data layer. The script may be blocked or hang, and neither may hold up the unit. */
  async connectDataLayers(this: Recommendations): Promise<unknown> {
    const layers = this.awaitedLayers.filter((layer) => layer in window);
    if (!layers.length) return;
    this.awaitedLayers = this.awaitedLayers.filter((layer) => !layers.includes(layer));

    const isAllowed = (): boolean => hasConsent(this.options.settings.store);
    const connected = import('./recommendations/analytics.ts').then(({ report }) => {
      for (const layer of layers) report(this.element, layer, this.eventData(), isAllowed);
    });
    return new Promise((resolve) => {
      setTimeout(resolve, ANALYTICS_WAIT_MS);
      connected.then(resolve, resolve);
    });
  },

  /** "Recently viewed" must not stand over the fallback's products. */
  retitle(this: Recommendations, products: Product[]): void {
    const { unit, settings } = this.options;
    const { source, title } = settings.fallback!;
    unit.title = products.some((product) => product.source === source) ? title : this.title;
    this.element.find('[role=heading]').text(unit.title);
    this.list.attr('aria-label', unit.title);
  },

  render(this: Recommendations, products: Product[]): void {
    const { element, list } = this;
    const cards = products.map((product) => this.renderCard(product));
    list.empty().append(cards);
    list.find('img').on('error', ({ target }) => target.remove());
    this.products = products;
    this.setState('shown');
    // The slots hold the unit's height. Spare ones are given back only while nobody can see the page move.
    if (element[0]!.getBoundingClientRect().top > innerHeight) {
      element.find('[data-role=slot]').slice(products.length).remove();
    }
    updateArrows(element, list);
    this.emit('render');
  },

  renderCard(this: Recommendations, product: Product): Element {
    return fillTemplate(this.element.find('template')[0]!, this.cardValues(product));
  },

  cardValues(this: Recommendations, product: Product): CardValues {
    return describeProduct(product, this.options.settings.store);
  },

  /** Resolves when the store has answered, or when a mixin on `catalogAddToCart` has held the request back. */
  async addToCart(this: Recommendations, form: JQuery): Promise<void> {
    // This also covers the second half of a double click that the store answers quickly.
    if (form.is('[data-status=adding],[data-status=added]')) return;
    form.attr('data-status', 'adding');
    const listing = this.choose('add', form[0]!);
    try {
      if (hasAddFailed) loadFailedAgain();
      hasAddFailed = false;
      const { submit } = await within(ADD_WAIT_MS, () => import('./recommendations/view/add-to-cart.ts'));
      await submit(form, {
        product: listing.product,
        formKey: cookie('form_key'),
        cartUrl: this.options.cartUrl,
        timeout: ADD_WAIT_MS,
        onAdded: () => this.emit('added', listing),
      });
    } catch {
      hasAddFailed = true;
      form.attr('data-status', 'failed');
    }
  },

  /** Tells the page, and the later stages of credit, that the shopper chose the card that holds `node`. */
  choose(this: Recommendations, name: 'click' | 'add', node: Element): Listing {
    const { unit, settings } = this.options;
    const index = this.list.children().has(node).index();
    const listing = { unit, product: this.products![index]!, index };
    recordLead(settings.store, listing);
    this.emit(name, listing);
    return listing;
  },

  setState(this: Recommendations, state: State): void {
    // A refresh that finds nothing leaves the cards that are there, and so moves nothing.
    const shown = this.products ? 'shown' : state;
    this.element.attr('data-state', shown).prop('hidden', shown === 'empty' || shown === 'failed');
  },

  eventData(this: Recommendations): EventData {
    const { unit, settings } = this.options;
    return { unit, settings, products: this.products };
  },

  /** Someone else's listener must not break the unit. */
  emit(this: Recommendations, name: EventName, data?: Partial<EventData>): void {
    attempt(() => this.element.trigger(`magemix:${name}`, { ...this.eventData(), ...data }));
  },
});
