/** An invented shop. */

export interface DemoProduct {
  sku: string;
  /** As Magento stores it, with entities. */
  name: string;
  urlKey: string;
  price: number;
  /** For a product whose options change the price. */
  highestPrice?: number;
  soldOut?: boolean;
  colour: string;
  /** An SVG path in an 80 by 100 box. */
  outline: string;
  related?: string[];
  upsell?: string[];
  crosssell?: string[];
}

export const catalogue: DemoProduct[] = [
  {
    sku: 'TENT-2',
    name: 'Fellside Two-Person Tent',
    urlKey: 'fellside-tent',
    price: 249,
    colour: '#d9772b',
    outline: 'M8 74 40 26 72 74H49L40 52 31 74Z',
    related: ['BAG-3', 'MAT-1', 'STOVE-1', 'LAMP-1'],
    upsell: ['TENT-4', 'BAG-3'],
    crosssell: ['MUG-1', 'FLASK-1', 'PEGS-8'],
  },
  {
    sku: 'TENT-4',
    name: 'Fellside Family Tent',
    urlKey: 'fellside-family-tent',
    price: 419,
    colour: '#4d7c5a',
    outline: 'M6 72Q10 32 40 32T74 72H50Q49 50 40 50T30 72Z',
    related: ['BAG-3', 'LAMP-1', 'PEGS-8'],
  },
  {
    sku: 'BAG-3',
    name: 'Dormouse DownLoft&trade; Sleeping Bag',
    urlKey: 'dormouse-sleeping-bag',
    price: 129,
    highestPrice: 159,
    colour: '#3f5f94',
    outline: 'M25 32a15 15 0 0 1 30 0L50 82H30ZM33 32a7 7 0 1 0 14 0 7 7 0 1 0-14 0',
    related: ['MAT-1'],
    crosssell: ['TENT-2'],
  },
  {
    sku: 'MAT-1',
    name: 'Mossbank Sleeping Mat',
    urlKey: 'mossbank-mat',
    price: 54.5,
    colour: '#7c9440',
    outline: 'M28 36a15 15 0 0 0 0 30H72V60H40A15 15 0 0 0 28 36ZM23 51a5 5 0 1 0 10 0 5 5 0 1 0-10 0',
    related: ['BAG-3'],
  },
  {
    sku: 'STOVE-1',
    name: 'Ember Pocket Stove',
    urlKey: 'ember-stove',
    price: 39,
    soldOut: true,
    colour: '#a8443a',
    outline: 'M24 76V58L37 52V42H22V37H58V42H43V52L56 58V76Z',
    related: ['MUG-1', 'FLASK-1'],
  },
  {
    sku: 'LAMP-1',
    name: 'Glowworm Lantern',
    urlKey: 'glowworm-lantern',
    price: 27,
    colour: '#c99a1c',
    outline: 'M34 22H46V28L56 36V78H24V36L34 28ZM30 42V68H50V42Z',
    crosssell: ['TENT-2', 'MUG-1'],
  },
  {
    sku: 'MUG-1',
    name: 'Tea &amp; Trail Enamel Mug',
    urlKey: 'enamel-mug',
    price: 12,
    colour: '#3a8a8f',
    outline: 'M18 34H54V40H66V62H54V70H18ZM54 46V56H60V46Z',
    related: ['FLASK-1', 'STOVE-1'],
  },
  {
    sku: 'FLASK-1',
    name: 'Longday Flask',
    urlKey: 'longday-flask',
    price: 24,
    highestPrice: 32,
    colour: '#7a5488',
    outline: 'M33 20H47V30L53 36V80H27V36L33 30Z',
    related: ['MUG-1'],
  },
  {
    sku: 'PEGS-8',
    name: 'Holdfast Tent Pegs',
    urlKey: 'holdfast-pegs',
    price: 9,
    colour: '#66707a',
    outline: 'M22 26H36V68L32 78 28 68V32H22ZM44 26H58V68L54 78 50 68V32H44Z',
  },
];

export function findProduct(sku: unknown): DemoProduct | undefined {
  return catalogue.find((product) => product.sku === sku);
}
