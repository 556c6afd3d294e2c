/** jsdom's own object behind one of the DOM's. It is the only way to what the DOM keeps unpatchable. */
export function implementationOf(wrapper: object): any {
  const key = Object.getOwnPropertySymbols(wrapper).find(({ description }) => description === 'impl');
  return key && Reflect.get(wrapper, key);
}
