import { objectMixin } from 'magemix';

/** Gives the first checkout step no history entry of its own, so that Back leaves the checkout. */
export default objectMixin('Magento_Checkout/js/model/step-navigator', {
  when: () => location.hash === '',
  replace: {
    setHash(hash) {
      location.replace(`#${hash}`);
    },
  },
});
