export const IDENTIFIER: RegExp = /^[A-Za-z_$][\w$]*$/;

/** Not allowed as the name of a variable in a module, or with another meaning there. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

const SHORT_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** `text` as a JavaScript string literal. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, unicodeEscape);
}

/**
 * An ES5 string literal in printable ASCII. It also hides the placeholders that Magento substitutes in
 * the merged configuration, and what would end a `<script>` element.
 */
export function quoteAscii(text: string): string {
  const unsafe = /[\\']|[^ -~]|%(?=(?:usages|function|config)%)|<(?=\/script|!--)/gi;
  return `'${text.replace(unsafe, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character))}'`;
}

/** `.name`, or `["name"]` where it must be. */
export function accessor(name: string): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${quote(name)}]`;
}

/** `name` as the key of an own property in an object literal. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`;
  return IDENTIFIER.test(name) ? name : quote(name);
}
