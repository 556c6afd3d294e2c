import type { Component, ComponentClass } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { Observable } from '../knockout.ts';
import type { Widget, WidgetClass } from '../widget.ts';
import type { CustomerSections } from './customer.ts';

export interface Minicart extends Component {
  cart: Record<string, Observable>;
  isLoading: Observable<boolean>;
  itemRenderer: Record<string, string>;
  maxItemsToDisplay: number;
  shoppingCartUrl: string;

  closeMinicart(): void;
  getCartItems(): Undeclared[];
  getCartLineItemsCount(): number;
  getCartParam(name: string): any;
  getCartParamUnsanitizedHtml(name: string): any;
  getItemRenderer(productType: string): string;
  initSidebar(): false | void;
  update(updatedCart: CustomerSections['cart']): void;
}

export interface SidebarOptions {
  button: { checkout: string; close: string; remove: string };
  confirmMessage: string;
  isRecursive: boolean;
  item: { button: string; qty: string };
  minicart: { content: string; list: string; maxItemsVisible: number; qty: string; subtotal: string };
  showcart: { label: string; parent: string; qty: string };
  targetElement: string;
  url: { checkout: string; isRedirectRequired: boolean; loginUrl: string; remove: string; update: string };
}

export interface Sidebar extends Widget<SidebarOptions> {
  scrollHeight: number;
  shoppingCartUrl: string;

  update(): void;
  _ajax(
    url: string,
    data: Undeclared,
    elem: JQuery,
    callback: (this: Sidebar, elem: JQuery, response: Undeclared) => void,
  ): void;
  _calcHeight(): void;
  _getProductById(productId: number): Undeclared | undefined;
  _hideItemButton(elem: JQuery): void;
  _initContent(): void;
  _isValidQty(origin: number | string, changed: string): boolean;
  _removeItem(elem: JQuery): void;
  _removeItemAfter(elem: JQuery, response?: Undeclared): void;
  _showItemButton(elem: JQuery): void;
  _updateItemQty(elem: JQuery): void;
  _updateItemQtyAfter(elem: JQuery, response?: Undeclared): void;
  _validateQty(elem: JQuery): void;
}

export interface MinicartModules {
  'Magento_Checkout/js/sidebar': WidgetClass<Sidebar>;
  'Magento_Checkout/js/view/minicart': ComponentClass<Minicart>;
}
