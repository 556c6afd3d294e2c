import type { Undeclared } from '../hooks.ts';
import type { Observable, UiArray } from '../knockout.ts';

export interface CheckoutStep {
  alias: string;
  code: string;
  isVisible: Observable<boolean>;
  navigate(step: CheckoutStep): void;
  sortOrder: number;
  title: string;
}

export interface StepNavigator {
  stepCodes: string[];
  steps: UiArray<CheckoutStep>;
  validCodes: string[];

  getActiveItemIndex(): number;
  handleHash(): boolean;
  isProcessed(code: string): boolean;
  navigateTo(code: string, scrollToElementId?: string): void;
  next(): void;
  registerStep(
    code: string,
    alias: string | null,
    title: string,
    isVisible: Observable<boolean>,
    navigate: (step: CheckoutStep) => void,
    sortOrder: number,
  ): void;
  setHash(hash: string): void;
  sortItems(itemOne: CheckoutStep, itemTwo: CheckoutStep): number;
}

export interface CheckoutStepModules {
  'Magento_Checkout/js/model/step-navigator': StepNavigator;
  'Magento_Checkout/js/proceed-to-checkout': (
    config: { checkoutUrl: string } & Undeclared,
    element: HTMLElement,
  ) => void;
}
