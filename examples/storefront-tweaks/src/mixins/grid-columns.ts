import { componentMixin } from 'magemix';

/** Stops the columns that identify a row from being hidden in a grid's Columns menu. */
export default componentMixin('Magento_Ui/js/grid/controls/columns', {
  defaults: { lockedColumns: ['entity_id', 'increment_id', 'sku'] },
  after: {
    isDisabled(disabled, column) {
      return disabled || (column.visible && this.lockedColumns.includes(column.index));
    },
  },
});
