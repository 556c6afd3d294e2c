import { STAGING_PREFIX } from '../output/paths.ts';

export const MIXIN_PATH = 'src/mixins/checkout-step.ts';

export const TEST_PATH = 'test/checkout-step.test.ts';

// The sample may be built into a module that is live, so it changes nothing that a shopper sees.
export const MIXIN = `import { objectMixin } from 'magemix';

/** Announces each move to another checkout step, for analytics or anything else that listens. */
export default objectMixin('Magento_Checkout/js/model/step-navigator', {
  after: {
    setHash(_result, step) {
      document.dispatchEvent(new CustomEvent('checkout:step', { detail: step }));
    },
  },
});
`;

export const TEST = `import type { ModuleValue } from 'magemix';
import { expect, test, vi } from 'vitest';
import mixin from '../src/mixins/checkout-step';

type StepNavigator = ModuleValue<'Magento_Checkout/js/model/step-navigator'>;

test('announces a step after Magento has moved to it', () => {
  const calls: string[] = [];
  vi.stubGlobal('document', new EventTarget());
  document.addEventListener('checkout:step', (event) => {
    calls.push(\`announced \${(event as CustomEvent<string>).detail}\`);
  });
  const original: Partial<StepNavigator> = {
    setHash(step) {
      calls.push(\`moved to \${step}\`);
    },
  };

  mixin(original as StepNavigator).setHash('payment');

  expect(calls).toEqual(['moved to payment', 'announced payment']);
});
`;

// Vite reads this file before magemix need be installed, so it extends nothing.
export const TSCONFIG = `{
  "compilerOptions": {
    "target": "es2023",
    "module": "preserve",
    "moduleResolution": "bundler",
    "types": ["magemix/amd"],
    "strict": true,
    "isolatedModules": true,
    "allowImportingTsExtensions": true,
    "skipLibCheck": true,
    "noEmit": true
  },
  "include": ["src", "test", "requirejs-config.ts"]
}
`;

export const GITIGNORE: string = `node_modules/\n${STAGING_PREFIX}*/\n`;

export function config(module: string): string {
  return `import { defineConfig } from 'magemix/config';

export default defineConfig({
  module: '${module}',
  mixins: [{ source: './${MIXIN_PATH}' }],
});
`;
}
