import { createRequire } from 'node:module';

// The file is private to jsdom, so package.json allows only one minor release of it.
const { implForWrapper } = createRequire(import.meta.url)('jsdom/lib/generated/idl/webidl2js-api.js');

/** jsdom's own object behind one of the DOM's. It is the only way to what the DOM keeps unpatchable. */
export function implementationOf(wrapper: object): any {
  return implForWrapper(wrapper);
}
