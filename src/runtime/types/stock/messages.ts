import type { ComponentClass, UiClass } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { UiArray } from '../knockout.ts';

interface Message {
  message: string;
  parameters?: Undeclared;
}

/** Where a checkout action shows its errors. */
export interface MessageContainer extends UiClass {
  errorMessages: UiArray<string>;
  successMessages: UiArray<string>;

  add(messageObj: Message, type: UiArray<string>): boolean;
  addErrorMessage(message: Message): boolean;
  addSuccessMessage(message: Message): boolean;
  clear(): void;
  getErrorMessages(): UiArray<string>;
  getSuccessMessages(): UiArray<string>;
  hasMessages(): boolean;
  initObservable(): this;
}

export interface MessageModules {
  'Magento_Ui/js/model/messageList': MessageContainer;
  'Magento_Ui/js/model/messages': ComponentClass<MessageContainer>;
}
