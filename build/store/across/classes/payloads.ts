import { perView, type View } from '../../model.ts';
import { appliedTo, attributeWritesOf, type Applied, type AttributeWrite } from '../mixins/index.ts';
import { definitionsIn } from './definitions.ts';

/** A write with the mixin that makes it. That is missing for the code of the target itself. */
export interface PayloadWrite extends AttributeWrite {
  mixin: Applied | undefined;
  target: string;
}

const CHECKOUT = 'Magento_Checkout/js/';
const EXTENDER = `${CHECKOUT}model/shipping-save-processor/payload-extender`;

/** Magento's functions that hand an object on, outermost first, each with its own way to that object. */
const ROUTES: Record<string, string>[] = [
  {
    [`${CHECKOUT}action/set-shipping-information`]: 'quote.shippingAddress',
    [EXTENDER]: '0.addressInformation.shipping_address',
  },
  { [`${CHECKOUT}action/place-order`]: '0', [`${CHECKOUT}model/place-order`]: '1.paymentMethod' },
  {
    [`${CHECKOUT}action/set-payment-information`]: '1',
    [`${CHECKOUT}action/set-payment-information-extended`]: '1',
  },
];

/** Each write that a later one wipes, in a call of a method of `target`. The exported function has an empty name. */
export function wipedWritesIn(
  view: View,
  target: string,
  method: string,
): { lost: PayloadWrite; by: PayloadWrite }[] {
  const route = (method ? undefined : ROUTES.find((each) => target in each)) ?? { [target]: '' };
  const writes = Object.entries(route).flatMap(([id, way]) =>
    writesOn(view, `${id}\0${method}`).map((write) =>
      write.path.startsWith(`${way}.extension`)
        ? { ...write, path: write.path.replace(way, 'handed') }
        : write,
    ),
  );
  // The arguments of two functions are different objects, unless the route says otherwise.
  const isSame = (a: PayloadWrite, b: PayloadWrite): boolean =>
    a.path === b.path && (a.target === b.target || a.path.startsWith('handed.'));
  return writes.flatMap((lost, index) => {
    const by = writes
      .slice(index + 1)
      .find((each) => each.replaces && isSame(lost, each) && !(each.isForOneMethod && lost.isForOneMethod));
    const isKept = lost.names.every((name) => name !== '*' && by?.names.includes(name));
    return by && !isKept ? { lost, by } : [];
  });
}

/** In the order that they run: the last mixin starts first, and ends last. */
const writesOn = perView((view, key): PayloadWrite[] => {
  const [target, method] = key.split('\0') as [string, string];
  const file = view.resolve(target).file;
  const original = file && definitionsIn(view, file).find(({ isExported }) => isExported);
  const own = original ? original.methods.find(({ name }) => name === method)?.body : undefined;
  let writes: PayloadWrite[] = (own ? attributeWritesOf(own, 'define') : []).map((write) => ({
    ...write,
    mixin: undefined,
    target,
  }));
  for (const mixin of view.targets.has(target) ? appliedTo(view, target) : []) {
    for (const { name, body, how, callsOriginal } of mixin.facts.changes) {
      if (name !== method) continue;
      const made = (body ? attributeWritesOf(body, how) : []).map((write) => ({ ...write, mixin, target }));
      // Once the original has returned, any other function has already sent its request.
      const late = made.filter(
        ({ isAfterOriginal, path }) => isAfterOriginal && (target === EXTENDER || path.startsWith('result.')),
      );
      writes = [...made.filter((each) => !each.isAfterOriginal), ...(callsOriginal ? writes : []), ...late];
    }
  }
  // The extender returns the payload that it is given.
  return writes.map((write) =>
    target === EXTENDER ? { ...write, path: write.path.replace(/^result\b/, '0') } : write,
  );
});
