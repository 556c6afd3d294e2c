import type { Component, ComponentClass, UiElement } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { Observable } from '../knockout.ts';

export interface UiForm extends Component {
  additionalFields: ArrayLike<Element>;
  additionalInvalid: boolean;
  ajaxSave: boolean;
  ajaxSaveType: string;
  errorClass: string;
  eventPrefix: string;
  messagesClass: string;
  namespace: string;
  responseData: Observable;
  responseStatus: Observable<boolean | undefined>;
  selector: string;
  selectorPrefix: string;

  destroyAdapter(): this;
  focusInvalid(): this;
  hideLoader(): this;
  initAdapter(): this;
  overload(): void;
  reload(): void;
  reset(): void;
  save(redirect?: boolean, data?: Undeclared): void;
  setAdditionalData(data?: Undeclared): this;
  submit(redirect?: boolean): void;
  validate(): void;
}

/** The base of every field of a UI form. */
export interface FormElement extends UiElement {
  additionalClasses: Undeclared | string;
  customScope: string;
  default: any;
  description: string;
  disabled: Observable<boolean>;
  elementTmpl: string;
  error: Observable<string | false | undefined>;
  errorId: string;
  fallbackResetTpl: string;
  focused: Observable<boolean>;
  initialValue: any;
  input_type: string;
  inputName: string;
  isDifferedFromDefault: Observable<boolean>;
  isUseDefault: Observable<boolean | ''>;
  label: string;
  labelVisible: boolean;
  notice: Observable<string>;
  noticeId: string;
  parentScope: string;
  placeholder: string | false;
  preview: Observable<string>;
  required: Observable<boolean>;
  serviceDisabled: Observable<boolean>;
  showFallbackReset: boolean;
  switcherConfig: Undeclared;
  tooltipTpl: string;
  uid: string;
  validation: Undeclared;
  validationParams?: any;
  value: Observable;
  valueChangedByUser: boolean;
  valueUpdate: string | false;
  visible: Observable<boolean>;
  warn: Observable<string>;

  checkInvalid(): this | null;
  clear(): this;
  disable(): this;
  enable(): this;
  getDescriptionId(): string | false;
  getInitialValue(): any;
  getPreview(): any;
  hasAddons(): string | undefined;
  hasChanged(): boolean;
  hasData(): boolean;
  hasService(): string | undefined;
  hide(): this;
  initSwitcher(): this;
  normalizeData(value: any): any;
  onUpdate(value?: any): void;
  overload(): void;
  reset(): this;
  restoreToDefault(): void;
  setDifferedFromDefault(): void;
  setInitialValue(): this;
  setValidation(rule: string | Undeclared, options?: any): this;
  setVisible(isVisible: boolean): this;
  show(): this;
  toggleUseDefault(state: boolean): void;
  userChanges(): void;
  validate(): { valid: boolean; target: FormElement };
  _setClasses(): this;
}

export interface FormModules {
  'Magento_Ui/js/form/element/abstract': ComponentClass<FormElement>;
  'Magento_Ui/js/form/form': ComponentClass<UiForm>;
}
