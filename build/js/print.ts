const NAME = /^[A-Za-z_$][\w$]*$/;

/** `text` as a JavaScript string literal. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
}

/** `.name`, or `["name"]` where it must be. */
export function accessor(name: string): string {
  return NAME.test(name) ? `.${name}` : `[${quote(name)}]`;
}

/** `name` as the key of an own property in an object literal. */
export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`;
  return NAME.test(name) ? name : quote(name);
}
