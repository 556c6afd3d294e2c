import { BuildError } from '../../shared/errors.ts';

export type Column = keyof typeof NAMES;

/** Where a header has each column that it has. */
export interface Columns extends Partial<Record<Column, number>> {
  /** Each that may hold the order's state. One called `state` may as well be part of an address. */
  states: number[];
  /** The first that is called `store_id`. A join can have it twice, with one value. */
  store?: number;
  /** The SKU's column is named in the plural, so a cell may have several. */
  hasLists: boolean;
}

const LISTS = ['skus', 'productskus', 'itemskus'];

/** What a column may be called, without case or separators. An earlier name wins. */
const NAMES = {
  order: [
    ['orderid', 'incrementid', 'ordernumber', 'order', 'orderincrementid'],
    ['orderno', 'ordernr', 'ordernum', 'ordern', 'orderref', 'orderreference'],
  ].flat(),
  sku: ['sku', 'productsku', 'itemsku', 'orderitemsku', 'lineitemsku', 'skucode', ...LISTS],
  time: [
    ['createdat', 'orderdate', 'purchasedate', 'date', 'ordercreatedat'],
    ['orderedat', 'purchasedon', 'dateordered', 'createddate', 'datecreated'],
  ].flat(),
  parent: ['parentitemid', 'parentitem', 'itemparentitemid', 'orderitemparentitemid'],
  type: ['producttype'],
  ordered: ['qtyordered'],
  cancelled: ['qtycanceled', 'qtycancelled'],
};
const STATE = /^(?:order|item)?(?:state|status)(?:code|label)?$/;

export function columnsIn(file: string, header: string[], line: number): Columns {
  const cells = header.map((cell) => cell.toLowerCase().replace(/[^a-z\d]/g, ''));
  const found = Object.entries(NAMES).flatMap(([column, names]) => {
    const name = names.find((each) => cells.includes(each));
    return name ? [[column, cells.indexOf(name)] as const] : [];
  });
  const twice = found.find(([, index]) => cells.lastIndexOf(cells[index]!) !== index);
  if (twice && found.length > 1) {
    const message = `The header has the column "${header[twice[1]]!.trim()}" twice.`;
    throw new BuildError({ file, line, message, fix: 'Remove one of them.' });
  }

  const columns: Partial<Record<Column, number>> = Object.fromEntries(found);
  // The admin's grid of orders calls the order's number "ID". Elsewhere, that may be the id of a line.
  if (cells.includes('id') && cells.includes('purchasepoint')) columns.order ??= cells.indexOf('id');
  return {
    ...columns,
    states: [...cells.keys()].filter((index) => STATE.test(cells[index]!)),
    store: cells.includes('storeid') ? cells.indexOf('storeid') : undefined,
    hasLists: LISTS.includes(cells[columns.sku ?? -1] ?? ''),
  };
}
