/** A comment from the store, taken apart. */
export interface Doc {
  lines: string[];
  /** The type of each parameter by name, as written. */
  parameters: Map<string, string>;
}

/** Only the names that mean one thing. Magento writes `HTMLElement` and `Event` for jQuery's objects too. */
const TYPES = new Map([
  ['string', 'string'],
  ['number', 'number'],
  ['integer', 'number'],
  ['int', 'number'],
  ['float', 'number'],
  ['boolean', 'boolean'],
  ['bool', 'boolean'],
  ['array', 'any[]'],
  ['jquery', 'JQuery'],
  ['jqueryobject', 'JQuery'],
  ['function', 'Magemix.AnyCall'],
]);

export function readDoc(text: string = ''): Doc {
  const body = text.replace(/^\s*\/\*+|\*+\/\s*$/g, '');
  const lines = body
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\*? ?/, '').trimEnd())
    // A mixin may call what Magento has marked as private.
    .filter((line) => !/^\s*@(private|protected|inheritdoc)\s*$/i.test(line));
  const [first, last] = [lines.findIndex(Boolean), lines.findLastIndex(Boolean)];
  const tags = body.matchAll(/@param[ \t]+\{([^{}\n]*)\}[ \t]+(\[?)([\w$]+)(?![\w$.])/g);
  return {
    lines: first < 0 ? [] : lines.slice(first, last + 1),
    parameters: new Map(
      Array.from(tags, ([, type, isOptional, name]) => [name!, type + (isOptional ? '=' : '')]),
    ),
  };
}

/** The TypeScript for a JSDoc type. It comes from a table, so no text of the store's gets through. */
export function mapType(written: string = ''): string {
  const choices = written
    .replace(/^[\s(?]+|[\s)=]+$/g, '')
    .split('|', 8)
    .map((each) =>
      each
        .trim()
        .toLowerCase()
        .replace(/^array\.?<[^<>]*>$|^\w+\[\]$/, 'array'),
    )
    .map((each) => TYPES.get(each));
  return choices.every(Boolean) ? [...new Set(choices)].join(' | ') : 'any';
}
