import { objectMixin } from 'magemix';

/** Carries credit through each step that is shown, whether by Next, the progress bar or the address. */
export default objectMixin('Magento_Checkout/js/model/step-navigator', {
  after: {
    registerStep(_result, step, _alias, _title, isVisible): void {
      import('../widgets/recommendations/credit/funnel.ts')
        .then((funnel) => {
          const report = (visible: boolean): void => {
            try {
              if (!visible) return;
              // The minicart and plain links come here without the cart's button.
              funnel.reach('checkout');
              funnel.reach('step', { step });
            } catch {
              // Knockout calls this in the middle of changing steps.
            }
          };
          isVisible.subscribe(report);
          report(isVisible());
        })
        .catch(() => {});
    },
  },
});
