import translate from 'mage/translate';
import { widgetMixin } from 'magemix';
import { ask } from '../ask.ts';

/** Confirms before closing a modal in which something was typed and not submitted. */
export default widgetMixin('Magento_Ui/js/modal/modal', {
  add: {
    hasEdits: false,

    watchEdits(): void {
      this.element.on('input', () => {
        this.hasEdits = true;
      });
      // In the capture phase, as the button's own handler may be what closes the modal.
      this.modal.get(0)?.addEventListener(
        'click',
        ({ target }: Event) => {
          if ((target as Element).closest('button.primary, .action-primary')) this.hasEdits = false;
        },
        { capture: true },
      );
    },
  },
  after: {
    _create() {
      // Prompts and other dialogs inherit this mixin, and must close at once.
      if (this.widgetName === 'modal') this.watchEdits();
    },
  },
  around: {
    // Not async, because callers expect the element back.
    closeModal(proceed) {
      if (!this.hasEdits) return proceed();

      void ask(translate(`Discard your changes?`)).then((accepted) => {
        if (!accepted) return;
        this.hasEdits = false;
        proceed();
      });
      return this.element;
    },
  },
});
