import type { Widget, WidgetClass } from '../widget.ts';

export interface CollapsibleOptions {
  active: boolean;
  ajaxContent: boolean;
  ajaxUrlElement: string;
  animate: boolean | number | string | { duration?: number; easing?: string };
  closedState: string | null;
  collapsible: boolean;
  collateral: { element: string | null; openedState: string | null };
  content: string | JQuery;
  disabledState: string | null;
  header: string | JQuery;
  icons: { activeHeader: string | null; header: string | null };
  loadingClass: string | null;
  openedState: string | null;
  saveState: boolean;
  trigger: string | JQuery;
}

export interface Collapsible extends Widget<CollapsibleOptions> {
  content: JQuery;
  events: Record<string, string>;
  header: JQuery;
  icons: boolean;
  stateKey: string;
  storage: any;
  trigger: JQuery;
  xhr?: JQuery.jqXHR;

  activate(): void;
  deactivate(): void;
  disable(): void;
  enable(): void;
  forceActivate(): void;
  forceDeactivate(): void;
  _animate(prop: Record<string, string>): void;
  _bind(event?: string): void;
  _close(): void;
  _createIcons(): void;
  _destroyIcons(): void;
  _eventHandler(event: JQuery.TriggeredEvent): void;
  _isElementOutOfViewport(): boolean;
  _keydown(event: JQuery.TriggeredEvent): void;
  _loadContent(): void;
  _open(): void;
  _processPanels(): void;
  _processState(): void;
  _refresh(): void;
  _scrollToTopIfNotVisible(): void;
}

export interface CollapsibleModules {
  'mage/collapsible': WidgetClass<Collapsible>;
}
