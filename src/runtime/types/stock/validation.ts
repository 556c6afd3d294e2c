import type { Undeclared } from '../hooks.ts';
import type { Widget, WidgetClass } from '../widget.ts';

type Trigger = boolean | ((element: HTMLElement, event: JQuery.TriggeredEvent) => void);

/** These go to the jQuery Validation plugin, which takes more than are listed. */
export interface ValidationOptions {
  errorClass: string;
  errorElement: string;
  errorPlacement: (error: JQuery, element: JQuery) => void;
  ignore?: string | string[];
  ignoreTitle: boolean;
  messages?: Undeclared;
  meta: string;
  onclick: Trigger;
  onfocusout: Trigger;
  onkeyup: Trigger;
  rules?: Undeclared;
  submitHandler?: (form: HTMLFormElement, event: JQuery.TriggeredEvent) => unknown;
}

export interface Validation extends Widget<ValidationOptions> {
  /** The jQuery Validation plugin's validator for this form. */
  validate: Undeclared;

  clearError(...elements: (Element | JQuery)[]): void;
  isValid(): boolean;
  /** Called with the form as `this`. */
  listenFormValidateHandler(event: JQuery.TriggeredEvent, validation: Undeclared): void;
  _listenFormValidate(): void;
}

interface Rule {
  handler(value: any, params: any, additionalParams: any): unknown;
  message: string | (() => string);
}

/** Validates the fields of UI forms. */
export interface UiValidator {
  (
    rules: string | Undeclared,
    value: any,
    ...params: any[]
  ): { passed: boolean; rule?: string; message?: string };
  addRule(id: string, handler: Rule['handler'], message: Rule['message']): void;
  getRule(id: string): Rule | undefined;
}

export interface ValidationModules {
  'mage/validation': WidgetClass<Validation>;
  'Magento_Ui/js/lib/validation/validator': UiValidator;
}
