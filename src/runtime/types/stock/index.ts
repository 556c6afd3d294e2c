/** What Magento's own modules export, by RequireJS id. */
export interface StockModules {}
