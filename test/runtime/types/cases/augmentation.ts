import { rateFor } from 'Own_Tax/js/rates';
import loader from 'Magento_Checkout/js/model/full-screen-loader';
import customerData from 'Magento_Customer/js/customer-data';
import {
  componentMixin,
  objectMixin,
  widgetMixin,
  type Component,
  type ComponentClass,
  type FullScreenLoader,
  type Widget,
  type WidgetClass,
} from 'magemix';
import { typeOf } from './assert.ts';

interface Zoom extends Widget<{ factor: number }> {
  zoomTo(x: number, y: number): void;
}

interface Fee extends Component {
  getFee(): number;
}

declare module 'magemix' {
  interface Modules {
    'Own_Tax/js/rates': { rateFor(country: string): number };
    'Own_Zoom/js/zoom': WidgetClass<Zoom>;
    'Own_Fee/js/view/fee': ComponentClass<Fee>;
    'Magento_Checkout/js/model/full-screen-loader': FullScreenLoader & { isLoading(): boolean };
  }
  interface Sidebar {
    _addedByAnotherMixin(qty: number): void;
  }
  interface CustomerSections {
    loyalty: { points?: number };
  }
}

declare global {
  interface Window {
    checkout: { websiteId: string };
  }
}

objectMixin('Own_Tax/js/rates', { after: { rateFor: (rate, country) => rate + country.length } });
// @ts-expect-error a declared target is closed
objectMixin('Own_Tax/js/rates', { after: { rate() {} } });
widgetMixin('Own_Zoom/js/zoom', { before: { zoomTo: (x, y) => [y, x] } });
componentMixin('Own_Fee/js/view/fee', { after: { getFee: (fee) => typeOf(fee).is<number>() } });

// An entry outranks the shipped one, in imports too.
typeOf(loader.isLoading()).is<boolean>();
objectMixin('Magento_Checkout/js/model/full-screen-loader', { after: { isLoading: (loading) => !loading } });

widgetMixin('Magento_Checkout/js/sidebar', { before: { _addedByAnotherMixin: (qty) => [qty + 1] } });
typeOf(customerData.get('loyalty')().points).is<number | undefined>();
typeOf(window.checkout.websiteId).is<string>();
typeOf(rateFor('DE')).is<number>();
