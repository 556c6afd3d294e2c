import type { Subject } from './subject.ts';

export const MIXIN_PATH = 'src/mixins/checkout-step.ts';

export const TEST_NAME = 'checkout-step.test.ts';

// The sample may reach a store, so it changes nothing that a shopper sees.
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

export const TEST = `import { test } from 'magemix/testing';
import { expect } from 'vitest';

const NAVIGATOR = 'Magento_Checkout/js/model/step-navigator';

test('announces a step after Magento has moved to it', async ({ storefront }) => {
  const { window, document } = storefront;
  // With MAGENTO_ROOT set to a store, the target is Magento's own file.
  if (storefront.libraries === 'stand-ins') {
    storefront.define(NAVIGATOR, () => ({ setHash: (step: string) => void (window.location.hash = step) }));
  } else {
    // Other modules' mixins on it may read the checkout's settings.
    storefront.data.checkout();
  }
  const announced: string[] = [];
  document.addEventListener('checkout:step', (event) => {
    announced.push(\`\${(event as CustomEvent<string>).detail} at \${window.location.hash}\`);
  });

  const navigator = await storefront.load(NAVIGATOR);
  navigator.setHash('payment');

  expect(announced).toEqual(['payment at #payment']);
});
`;

/** Each sample has an event of its own, so that the tests of several projects in one store do not hear each other's. */
export function sampleFor({ name }: Subject, text: string): string {
  return text.replaceAll('checkout:step', `${name}:step`);
}

export const FIRST_TEST_NAME = 'storefront.test.ts';

export const FIRST_TEST = `import { test } from 'magemix/testing';
import { expect } from 'vitest';

// To test a mixin, load its target: await storefront.load('Magento_Checkout/js/model/quote').
// Magento's own files need MAGENTO_ROOT set to a store.
test('a page starts with this configuration', async ({ storefront }) => {
  await expect(storefront.idle()).resolves.toBeUndefined();
});
`;

// An .mts file is a module whatever the "type" of an existing package.json.
export const VITEST_CONFIG_PATH = 'vitest.config.mts';

export const VITEST_CONFIG = `import magemixTesting from 'magemix/vitest';
import { defineConfig } from 'vitest/config';

// The plugin lets coverage and watch mode see the TypeScript that a storefront compiles.
export default defineConfig({ plugins: [magemixTesting()] });
`;

/** For one run over several modules. `foreign` are the folders that hold others' code. */
export function sharedVitestConfig(foreign: string[]): string {
  return `import magemixTesting from 'magemix/vitest';
import { defineConfig } from 'vitest/config';

const foreign = [${foreign.map((folder) => `'${folder}'`).join(', ')}];

export default defineConfig({
  // The plugin lets coverage and watch mode see the TypeScript that a storefront compiles.
  plugins: [magemixTesting()],
  test: {
    include: ['**/{test,Test/Js}/**/*.test.{ts,js}'],
    exclude: ['**/node_modules/**', '**/.*/**', ...foreign.map((folder) => \`\${folder}/**\`)],
  },
  server: { watch: { ignored: foreign.map((folder) => \`\${import.meta.dirname}/\${folder}/**\`) } },
});
`;
}

export function config({ kind, name, parent }: Subject, hasSample: boolean): string {
  const keys = [
    `${kind}: '${name}'`,
    ...(parent ? [`parent: '${parent}'`] : []),
    'bundle: true',
    `mixins: [${hasSample ? `{ source: './${MIXIN_PATH}' }` : ''}]`,
  ];
  return `import { defineConfig } from 'magemix/config';

export default defineConfig({
${keys.map((line) => `  ${line},\n`).join('')}});
`;
}
