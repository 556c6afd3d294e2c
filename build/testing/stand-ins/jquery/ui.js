define([
  'jquery',
  'jquery-ui-modules/accordion',
  'jquery-ui-modules/autocomplete',
  'jquery-ui-modules/datepicker',
  'jquery-ui-modules/dialog',
  'jquery-ui-modules/droppable',
  'jquery-ui-modules/effect',
  'jquery-ui-modules/slider',
  'jquery-ui-modules/sortable',
  'jquery-ui-modules/tabs',
  'jquery-ui-modules/tooltip',
], function () {});
