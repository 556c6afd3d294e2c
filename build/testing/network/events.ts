/** Gives an object the `onload` kind of property for each of these events. */
export function listenThroughProperties(target: EventTarget, types: string[]): void {
  for (const type of types) {
    Reflect.set(target, `on${type}`, null);
    target.addEventListener(type, (event) => Reflect.get(target, `on${type}`)?.call(target, event));
  }
}
