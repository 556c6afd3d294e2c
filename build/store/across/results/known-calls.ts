import type { Kind } from './kinds.ts';

type Table = Map<string, Kind>;

function table(names: Partial<Record<Kind, string>>, prefix = ''): Table {
  return new Map(
    Object.entries(names).flatMap(([kind, list]) =>
      list.split(' ').map((name) => [prefix + name, kind as Kind]),
    ),
  );
}

/** Functions of the language and of libraries, by their path. Each gives one kind, whatever its arguments are. */
export const FUNCTIONS: Table = new Map([
  ...table({
    array: 'Array.from Object.entries Object.keys Object.values',
    boolean: 'Array.isArray Boolean confirm isFinite isNaN',
    number: 'Date.now Number parseFloat parseInt',
    string: 'JSON.stringify String btoa decodeURIComponent encodeURIComponent module:mage/translate',
    jquery: 'jquery',
  }),
  ...table({ number: 'abs ceil floor max min pow random round' }, 'Math.'),
  ...table({ promise: 'all reject resolve' }, 'Promise.'),
  ...table(
    {
      array: 'grep makeArray map',
      boolean: 'contains isArray isEmptyObject isFunction isNumeric isPlainObject',
      deferred: 'Deferred ajax get getJSON post when',
      number: 'inArray',
      string: 'mage.__ param trim',
    },
    'jquery.',
  ),
  ...table(
    {
      array:
        'compact difference filter flatten intersection keys map pluck reject sortBy toArray union uniq values where without',
      boolean:
        'contains every has isArray isBoolean isEmpty isEqual isFunction isNull isNumber isObject isString isUndefined some',
      number: 'findIndex indexOf size',

      string: 'escape unescape',
    },
    'underscore.',
  ),
  ...table({ observable: 'computed observable observableArray pureComputed' }, 'module:ko.'),
]);

/** Methods whose name alone tells the result, as Magento's scripts and libraries use it for nothing else. */
export const METHODS: Table = table({
  array: 'split',
  boolean: 'endsWith every hasClass hasOwnProperty some startsWith test',
  deferred: 'always fail',
  number: 'getTime',
  string: 'charAt join substr substring toFixed toLowerCase toString toUpperCase trim',
});

/** Methods by the kind of value that they are called on. */
export const METHODS_OF: Partial<Record<Kind | 'object', Table>> = {
  array: table({
    array: 'concat filter map reverse slice sort',
    boolean: 'includes',
    number: 'findIndex indexOf',
  }),
  deferred: table({ deferred: 'done promise reject resolve then' }),
  jquery: table({
    array: 'serializeArray toArray',
    boolean: 'is',
    deferred: 'promise',
    jquery:
      'add addClass append appendTo children clone closest each eq filter find first hide last next not off on parent parents prev removeClass show siblings toggleClass trigger',
    string: 'serialize',
  }),
  promise: table({ promise: 'catch finally then' }),
  string: table({ boolean: 'includes', number: 'indexOf', string: 'concat replace slice' }),
};

export const CONSTRUCTORS: Table = table({ deferred: 'jquery.Deferred', promise: 'Promise' });
