import $ from 'jquery';
import 'jquery-ui-modules/widget';
import type analytics from './recommendations/analytics.ts';
import { findProducts, load } from './recommendations/data/find.ts';
import {
  ALL_WEBSITES,
  attempt,
  cookie,
  hasConsent,
  read,
  recordView,
  write,
} from './recommendations/data/storage.ts';
import type { Context, Product } from './recommendations/types.ts';
import { describeProduct, fillTemplate, type CardValues } from './recommendations/view/card.ts';
import type { EventData, EventName, Options, State } from './recommendations/view/types.ts';

/** Far enough ahead that products are usually there before the shopper is. */
const NEAR = '600px';
const ANALYTICS_WAIT_MS = 2000;
const KEPT_CREDITS = 50;
const OUTCOME_SHOWN_MS = 3000;

type Handlers = Record<string, (event: JQuery.TriggeredEvent, data: never) => unknown>;

interface Recommendations {
  element: JQuery;
  document: JQuery;
  window: JQuery;
  options: Options;
  list: JQuery;
  observer: IntersectionObserver;
  products?: Product[];
  request?: AbortController;
  analytics?: Promise<unknown>;
  _on(element: JQuery, handlers: Handlers): void;
  load(): Promise<void>;
  loadAnalytics(): Promise<unknown> | undefined;
  render(products: Product[]): void;
  renderCard(product: Product): Element;
  cardValues(product: Product): CardValues;
  addToCart(form: JQuery): Promise<void>;
  updateArrows(): void;
  cardAt(node: Element): Partial<EventData>;
  setState(state: State): void;
  emit(name: EventName, data?: Partial<EventData>): void;
  noteCredit(name?: EventName, card?: Partial<EventData>): void;
}

/** Fills the container that `recommendations.phtml` prints. Every method can be mixed into. */
export default $.widget('magemix.magemixRecommendations', {
  _create(this: Recommendations): void {
    const { element, options } = this;
    const list = (this.list = element.find('[data-role=cards]'));
    const noteView = (): void => {
      // Not `.data()`, which would turn a SKU such as 1001 into a number.
      const sku = element.attr('data-sku');
      if (sku) attempt(() => recordView(options.settings.store, sku));
      this.noteCredit();
    };
    const noteClick = (event: JQuery.TriggeredEvent): void => {
      // The middle button opens a tab; the right one only a menu.
      if (event.button !== 2) this.emit('click', this.cardAt(event.target));
    };

    this._on(this.document, {
      'user:allowed:save:cookie': noteView,
      'magemix:context': (_event, change: Partial<Context>) => {
        options.context = { ...options.context, ...change };
        if (this.request) void this.load();
      },
    });
    this._on(this.window, { resize: this.updateArrows });
    // Bound once, on the list, so that they outlast its cards.
    this._on(list, {
      'click a': noteClick,
      'auxclick a': noteClick,
      scroll: this.updateArrows,
      'submit form': (event) => {
        void this.addToCart($(event.target));
        // Further up, Magento would take this for a page about to be left, and empty the minicart's data.
        return false;
      },
    });
    this._on(element, {
      'click [data-step]': (event) =>
        list[0]!.scrollBy(
          event.currentTarget.dataset.step * list.width()! * (list.css('direction') === 'rtl' ? -1 : 1),
          0,
        ),
    });

    noteView();
    this.observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.load(),
      { rootMargin: NEAR },
    );
    this.observer.observe(element[0]!);
  },

  _destroy(this: Recommendations): void {
    this.observer.disconnect();
    this.request?.abort();
  },

  /** Never rejects: the page is whole without recommendations. */
  async load(this: Recommendations): Promise<void> {
    this.observer.disconnect();
    this.request?.abort();
    const { signal } = (this.request = new AbortController());
    const { sku, customerId } = this.element[0]!.dataset;
    const { settings, context } = this.options;

    if (!this.element.attr('data-state')) this.setState('loading');
    try {
      await (this.analytics ||= this.loadAnalytics());
      if (signal.aborted) return;
      this.emit('request');
      const products = await findProducts(settings, { sku, customerId, ...context }, signal);
      if (signal.aborted) return;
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

  /** Content blockers refuse files with such a name, and a request can hang. Neither may hold up the unit. */
  loadAnalytics(this: Recommendations): Promise<unknown> | undefined {
    if (!('adobeDataLayer' in window || 'dataLayer' in window)) return;
    return new Promise((resolve) => {
      setTimeout(resolve, ANALYTICS_WAIT_MS);
      load<typeof analytics>('Magemix_Recommendations/js/widgets/recommendations/analytics')
        .then((start) => start(this.element))
        .then(resolve, resolve);
    });
  },

  render(this: Recommendations, products: Product[]): void {
    const { element } = this;
    const cards = products.map((product) => this.renderCard(product));
    this.list.empty().append(cards);
    this.products = products;
    this.setState('shown');
    // The slots hold the unit's height. Spare ones are given back only while nobody can see the page move.
    if (element[0]!.getBoundingClientRect().top > innerHeight) {
      element.find('[data-role=slot]').slice(products.length).remove();
    }
    this.updateArrows();
    this.emit('render');
  },

  renderCard(this: Recommendations, product: Product): Element {
    return fillTemplate(this.element.find('template')[0]!, this.cardValues(product));
  },

  cardValues(this: Recommendations, product: Product): CardValues {
    return describeProduct(product, this.options.settings.store);
  },

  /** By jQuery, whose requests Magento watches in order to reload the minicart and the messages. */
  async addToCart(this: Recommendations, form: JQuery): Promise<void> {
    const show = (status: string): JQuery => form.attr('data-status', status);
    const card = this.cardAt(form[0]!);
    const { id, sku } = card.product!;
    // This also covers the second half of a double click that the store answers quickly.
    if (form.is('[data-status=adding],[data-status=added]')) return;
    show('adding');
    this.emit('add', card);
    try {
      // The page may come from the cache with another shopper's key in it, so the cookie goes first.
      const key = cookie('form_key') || $('[name=form_key]').val();
      const response = await $.post(
        form.attr('action')!,
        `${form.serialize()}&form_key=${key}`,
        null,
        'json',
      );
      const { backUrl } = response;
      // Magento reports a refusal by sending the shopper to the product's page, where the message is shown.
      if (!backUrl || backUrl === this.options.cartUrl) {
        show('added');
        this.emit('added', card);
        attempt(() =>
          this.document.trigger('ajax:addToCart', {
            sku,
            productIds: [`${id}`],
            productInfo: [{ id: `${id}` }],
            form,
            response,
          }),
        );
      } else show('failed');
      if (/^https?:/.test(backUrl)) location.assign(backUrl);
    } catch {
      show('failed');
    }
    setTimeout(() => form.is('[data-status=adding]') || show('ready'), OUTCOME_SHOWN_MS);
  },

  /** Not `disabled`, which would drop the keyboard's focus at either end. */
  updateArrows(this: Recommendations): void {
    const { scrollLeft, scrollWidth, clientWidth } = this.list[0] ?? this.element[0]!;
    // It is negative from right to left.
    const passed = Math.abs(scrollLeft);
    this.element
      .find('[data-step]')
      .attr('aria-disabled', (next) => `${(next ? scrollWidth - clientWidth - passed : passed) < 2}`);
  },

  cardAt(this: Recommendations, node: Element): Partial<EventData> {
    const index = this.list.children().has(node).index();
    return { product: this.products![index], index };
  },

  setState(this: Recommendations, state: State): void {
    // A refresh that finds nothing leaves the cards that are there, and so moves nothing.
    if (this.products) state = 'shown';
    this.element.attr('data-state', state).prop('hidden', state === 'empty' || state === 'failed');
  },

  /** Leaves what `credit/funnel.ts` needs. A click leaves the page, so this cannot wait for that file. */
  noteCredit(this: Recommendations, name?: EventName, card?: Partial<EventData>): void {
    attempt(() => {
      const { unit, settings } = this.options;
      const { store } = settings;
      // A page with no unit finds out its website from here.
      write(ALL_WEBSITES, 'store', hasConsent(store) ? store : undefined);
      if (!card?.product) return;
      if (name !== 'added') {
        const lead = { unit, ...card, time: Date.now() };
        write(store, 'credits', [read(store, 'credits') ?? [], lead].flat().slice(-KEPT_CREDITS));
      }
      import('./recommendations/credit/funnel.ts')
        .then((funnel) => name === 'added' && funnel.added(card.product!.id))
        .catch(() => {});
    });
  },

  /** Someone else's listener must not break the unit. */
  emit(this: Recommendations, name: EventName, data?: Partial<EventData>): void {
    const { unit, settings } = this.options;
    this.noteCredit(name, data);
    attempt(() =>
      this.element.trigger(`magemix:${name}`, { unit, settings, products: this.products, ...data }),
    );
  },
});
