import type { Widget, WidgetClass } from '../widget.ts';

export interface ModalButton {
  text: string;
  class?: string;
  attr?: Record<string, string>;
  click?(this: Modal, event: JQuery.TriggeredEvent): void;
}

type Listener = (event: JQuery.TriggeredEvent) => void;

export interface ModalOptions {
  appendTo: string;
  autoOpen: boolean;
  buttons: ModalButton[];
  clickableOverlay: boolean;
  closed?: Listener;
  closeText: string;
  customTpl: string;
  focus: string;
  focusableEnd: string;
  focusableScope: string;
  focusableStart: string;
  id: number | null;
  innerScroll: boolean;
  innerScrollClass: string;
  isOpen?: boolean;
  keyEventHandlers: Record<string, (this: Modal, event: JQuery.TriggeredEvent) => void>;
  modalAction: string;
  modalBlock: string;
  modalClass: string;
  modalCloseBtn: string;
  modalCloseBtnHandler?: Listener;
  modalContent: string;
  modalLeftMargin: number;
  modalSubTitle: string;
  modalTitle: string;
  modalVisibleClass: string;
  opened?: Listener;
  outerClickHandler?: Listener;
  overlayClass: string;
  parentModalClass: string;
  popupTpl: string;
  responsive: boolean;
  responsiveClass: string;
  slideTpl: string;
  subTitle: string;
  title: string;
  transitionEvent?: string;
  trigger: string;
  type: 'popup' | 'slide' | 'custom';
  wrapperClass: string;
}

export interface Modal extends Widget<ModalOptions> {
  buttons: JQuery;
  focussedElement?: Element | null;
  modal: JQuery;
  modalWrapper: JQuery;
  overlay?: JQuery | null;

  /** Only the confirm and prompt widgets read `result`. */
  closeModal(event?: JQuery.Event, result?: boolean): JQuery;
  keyEventSwitcher(event: JQuery.TriggeredEvent): void;
  openModal(): JQuery;
  setSubTitle(subTitle: string): void;
  setTitle(title: string): void;
  toggleModal(): void;
  _close(): void;
  _createButtons(): void;
  _createOverlay(): void;
  _createWrapper(): void;
  _destroyOverlay(): void;
  _getElem(elem: string): JQuery;
  _getVisibleCount(): number;
  _getVisibleSlideCount(): number;
  _removeKeyListener(): void;
  _renderModal(): void;
  _setActive(): void;
  _setFocus(position: 'start' | 'end', type?: 'opened'): void;
  _setKeyListener(): void;
  _tabSwitcher(e: JQuery.TriggeredEvent): void;
  _unsetActive(): void;
}

type Action = (event?: JQuery.Event) => unknown;

export interface ConfirmConfig extends Partial<ModalOptions> {
  /** HTML, so escape what comes from outside. */
  content?: string | Element | JQuery;
  actions?: { always?: Action; cancel?: Action; confirm?: Action };
}

export interface ModalModules {
  'Magento_Ui/js/modal/alert': (config: ConfirmConfig) => JQuery;
  'Magento_Ui/js/modal/confirm': (config: ConfirmConfig) => JQuery;
  'Magento_Ui/js/modal/modal': WidgetClass<Modal>;
}
