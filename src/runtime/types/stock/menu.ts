import type { Undeclared } from '../hooks.ts';
import type { Widget, WidgetClass } from '../widget.ts';

type MenuEvent = JQuery.TriggeredEvent;
type Listener = ((event: MenuEvent, ui: { item: JQuery }) => void) | null;

export interface MenuOptions {
  blur: Listener;
  categoryLayoutClass: string;
  delay: number;
  expanded: boolean;
  focus: Listener;
  hideDelay: number;
  icons: { submenu: string };
  items: string;
  mediaBreakpoint: string;
  menus: string;
  position: Undeclared;
  responsive: boolean;
  role: string | null;
  select: Listener;
  showDelay: number;
}

/** Includes what it inherits from jQuery UI's menu. */
export interface Menu<Options = MenuOptions> extends Widget<Options> {
  active?: JQuery | null;
  activeMenu: JQuery;
  categoryLink?: JQuery;
  categoryParent?: JQuery;
  controls: { toggleBtn: JQuery };
  delay: number;
  mouseHandled: boolean;
  timer?: number;

  blur(event?: MenuEvent, fromFocus?: boolean): void;
  collapse(event?: MenuEvent): void;
  collapseAll(event?: MenuEvent, all?: boolean): void;
  expand(event?: MenuEvent): void;
  focus(event: MenuEvent | null | undefined, item: JQuery): void;
  isExpanded(): void;
  isFirstItem(): boolean | null | undefined;
  isLastItem(): boolean | null | undefined;
  next(event?: MenuEvent): void;
  nextPage(event?: MenuEvent): void;
  previous(event?: MenuEvent): void;
  previousPage(event?: MenuEvent): void;
  refresh(): void;
  select(event: MenuEvent): void;
  toggle(): void;
  _activate(event: MenuEvent): void;
  _activateItem(event: MenuEvent): void;
  _assignControls(): this;
  /** Not in 2.4.6. */
  _clearActiveState(): void;
  _close(startMenu?: JQuery): void;
  _closeOnDocumentClick(event: MenuEvent): boolean;
  _filterMenuItems(character: string): JQuery;
  /** Not in 2.4.6. */
  _getUrlExtension(url: string): string;
  _hasScroll(): boolean;
  _isDivider(item: JQuery): boolean;
  /** Not in 2.4.6. */
  _isProductPage(): boolean;
  _itemRole(): string | undefined;
  _keydown(event: MenuEvent): void;
  _listen(): void;
  _menuItems(menu?: JQuery): JQuery;
  _move(direction: 'first' | 'last' | 'next' | 'prev', filter: 'first' | 'last', event?: MenuEvent): void;
  _open(submenu: JQuery): void;
  _scrollIntoView(item: JQuery): void;
  _setActiveMenu(): void;
  _setActiveMenuForCategory(url: string): boolean;
  _setActiveMenuForProduct(currentUrl: string): void;
  _setActiveParent(childClassName: string): void;
  _startOpening(submenu: JQuery): void;
  _toggleDesktopMode(): void;
  _toggleMobileMode(): void;
}

export interface MenuNavigationOptions extends MenuOptions {
  breakpoint: number;
  container: string;
  maxItems: number | null;
  moreText: string;
  responsiveAction: 'wrap' | 'onResize' | 'onReload';
}

export interface MenuNavigation extends Menu<MenuNavigationOptions> {
  moreItemsList: JQuery;
  moreListContainer: JQuery;
  responsiveMenu: JQuery;

  setMaxItems(): void;
  setupMoreMenu(): void;
  _responsive(): void;
}

export interface MenuModules {
  'mage/menu': { menu: WidgetClass<Menu>; navigation: WidgetClass<MenuNavigation> };
}
