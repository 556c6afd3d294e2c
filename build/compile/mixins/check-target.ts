import { BuildError } from '../../shared/errors.ts';
import type { Target } from './source.ts';

/** Refuses a target that Magento's loader would never match. It compares resolved paths as text. */
export function checkTarget({ id, at }: Target, aliases: Map<string, string>): void {
  const refuse = (reason: string, fix: string): never => {
    throw new BuildError(at(`A mixin on "${id}" would never be applied: ${reason}.`, fix));
  };

  if (id.endsWith('.js') && !aliases.has(id))
    refuse('it ends in ".js"', `Use "${id.slice(0, -'.js'.length)}".`);
  if (!id || /^[./]|[\s\\!]|\/\/|\/$|\/\.\.?\//.test(id)) {
    refuse('it is not a module id', 'Use the whole id, such as "Magento_Checkout/js/view/minicart".');
  }
  const real = aliases.get(id);
  if (real !== undefined && real !== id) refuse(`it is an alias of "${real}"`, `Use "${real}".`);
}
