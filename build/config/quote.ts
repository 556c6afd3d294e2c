const SHORT_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/**
 * An ES5 string literal in printable ASCII. It also hides the placeholders that Magento substitutes in
 * the merged file, and what would end a `<script>` element.
 */
export function quote(text: string): string {
  const escaped = text.replace(
    /[\\']|[^ -~]|%(?=(?:usages|function|config)%)|<(?=\/script|!--)/gi,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}
