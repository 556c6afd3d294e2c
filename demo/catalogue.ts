/** An invented shop. */

export interface DemoProduct {
  id: number;
  category: number;
  sku: string;
  name: string;
  urlKey: string;
  price: number;
  /** The price before a reduction. */
  regularPrice?: number;
  /** Makes it a configurable product. */
  sizes?: string[];
  soldOut?: boolean;
  /** Out of 100. */
  rating?: number;
  reviews?: number;
  colour: string;
  /** An SVG path in an 80 by 100 box. */
  outline: string;
  /** Seams and highlights, drawn over the outline. */
  lines: string;
  related?: string[];
  upsell?: string[];
  crosssell?: string[];
}

export const categories: { id: number; name: string; urlKey: string }[] = [
  { id: 3, name: 'Camp', urlKey: 'camp' },
  { id: 4, name: 'Kitchen', urlKey: 'kitchen' },
];

export const catalogue: DemoProduct[] = [
  {
    id: 1,
    category: 3,
    sku: 'TENT-2',
    name: 'Fellside Two-Person Tent',
    urlKey: 'fellside-tent',
    price: 249,
    colour: '#d9772b',
    outline: 'M8 78 40 28 72 78H49L40 54 31 78Z',
    lines: 'M40 30V52M24 76 39 34M56 76 41 34',
    related: ['BAG-3', 'MAT-1', 'STOVE-1', 'LAMP-1'],
    upsell: ['TENT-4', 'BAG-3'],
    crosssell: ['MUG-1', 'FLASK-1', 'PEGS-8'],
  },
  {
    id: 2,
    category: 3,
    sku: 'TENT-4',
    name: 'Fellside Family Tent',
    urlKey: 'fellside-family-tent',
    price: 419,
    colour: '#4d7c5a',
    outline: 'M6 78Q10 36 40 36T74 78H50Q49 55 40 55T30 78Z',
    lines: 'M18 77Q21 42 40 37M62 77Q59 42 40 37M26 77Q27 50 40 50T54 77',
    related: ['BAG-3', 'LAMP-1', 'PEGS-8'],
  },
  {
    id: 3,
    category: 3,
    sku: 'BAG-3',
    name: 'Dormouse DownLoft™ Sleeping Bag',
    urlKey: 'dormouse-sleeping-bag',
    price: 129,
    rating: 90,
    reviews: 12,
    sizes: ['Regular', 'Long'],
    colour: '#3f5f94',
    outline: 'M25 30a15 15 0 0 1 30 0L50 74Q49 78 45 78H35Q31 78 30 74ZM33 30a7 7 0 1 0 14 0 7 7 0 1 0-14 0',
    lines: 'M27 44Q40 48 53 44M28 53Q40 57 52 53M29 62Q40 66 51 62M30 70Q40 73 50 70',
    related: ['MAT-1'],
    crosssell: ['TENT-2'],
  },
  {
    id: 4,
    category: 3,
    sku: 'MAT-1',
    name: 'Mossbank Sleeping Mat',
    urlKey: 'mossbank-mat',
    price: 54.5,
    rating: 80,
    reviews: 7,
    regularPrice: 68,
    colour: '#7c9440',
    outline: 'M26 46a16 16 0 0 0 0 32H70a3 3 0 0 0 0-6H38.5A16 16 0 0 0 26 46Z',
    lines: 'M26 62a2 2 0 0 1 3 3 6 6 0 0 1-9-5 8 8 0 0 1 15 1 10 10 0 0 1-9 12M44 75H68',
    related: ['BAG-3'],
  },
  {
    id: 5,
    category: 4,
    sku: 'STOVE-1',
    name: 'Ember Pocket Stove',
    urlKey: 'ember-stove',
    price: 39,
    soldOut: true,
    colour: '#a8443a',
    outline: 'M24 78V62Q24 55 37 53V44H22V40H58V44H43V53Q56 55 56 62V78ZM40 24Q50 37 40 38 30 37 40 24Z',
    lines: 'M25 64H55M25 72H55',
    related: ['MUG-1', 'FLASK-1'],
  },
  {
    id: 6,
    category: 3,
    sku: 'LAMP-1',
    name: 'Glowworm Lantern',
    urlKey: 'glowworm-lantern',
    price: 27,
    rating: 70,
    reviews: 3,
    colour: '#c99a1c',
    outline:
      'M31 30a9 10 0 0 1 18 0L56 37V78H24V37ZM34 30H46a6 7 0 0 0-12 0ZM30 43V68H50V43ZM40 49Q49 63 40 64 31 63 40 49Z',
    lines: 'M27 39H53M27 73H53',
    crosssell: ['TENT-2', 'MUG-1'],
  },
  {
    id: 7,
    category: 4,
    sku: 'MUG-1',
    name: 'Tea & Trail Enamel Mug',
    urlKey: 'enamel-mug',
    price: 12,
    colour: '#3a8a8f',
    outline: 'M17 42H53V48H58a11 11 0 0 1 0 22H53Q53 78 45 78H25Q17 78 17 70ZM53 53V65H58a6 6 0 0 0 0-12Z',
    lines: 'M18 46H52M24 68 32 56 37 63 40 59 46 68Z',
    related: ['FLASK-1', 'STOVE-1'],
  },
  {
    id: 8,
    category: 4,
    sku: 'FLASK-1',
    name: 'Longday Flask',
    urlKey: 'longday-flask',
    price: 24,
    sizes: ['0.5 l', '1 l'],
    colour: '#7a5488',
    outline: 'M33 20Q33 18 35 18H45Q47 18 47 20V29Q53 31 53 38V74Q53 78 49 78H31Q27 78 27 74V38Q27 31 33 29Z',
    lines: 'M34 27H46M28 42H52M28 70H52M32 47V64',
    related: ['MUG-1'],
  },
  {
    id: 9,
    category: 3,
    sku: 'PEGS-8',
    name: 'Holdfast Tent Pegs',
    urlKey: 'holdfast-pegs',
    price: 9,
    colour: '#66707a',
    outline: 'M22 26H36V68L32 78 28 68V32H22ZM44 26H58V68L54 78 50 68V32H44Z',
    lines: 'M32 31V66M54 31V66',
  },
];

export function findProduct(sku: unknown): DemoProduct | undefined {
  return catalogue.find((product) => product.sku === sku);
}

export function typeOf(product: DemoProduct): string {
  return product.sizes ? 'configurable' : 'simple';
}
