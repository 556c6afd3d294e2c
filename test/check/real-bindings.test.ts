import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import { moduleOf } from '../../build/shared/ids.ts';
import { knockoutTemplatesOf, templatesOf } from '../../build/store/configuration/fallback/index.ts';
import { isStock } from '../../build/store/files/index.ts';
import { openStore } from '../../build/store/index.ts';
import { boundMarkupOf } from '../../build/store/one-file/markup/index.ts';

const root = process.env.MAGENTO_ROOT;

/** Magento's own faults. `translate="NOTE"` lacks quotes. The other three are out of use, and their methods are gone. */
const TRUE_FAULTS = /\/(?:checkbox-set\.html|iframe\.html|paypal_direct-form\.html|super\/matrix\.phtml)$/;

/** Checks a theme that copies each template with bindings. `misspells` doubles a letter in one call of each. */
function checkCopies(area: 'frontend' | 'adminhtml', misspells: boolean) {
  const store = openStore(root!);
  const view = store.view({ area });
  const folder = path.join(store.root, 'app/design', area, 'Acme/copies');
  const files = new Map([
    ['theme.xml', `<theme><title>a</title><parent>${view.theme!.name}</parent></theme>`],
  ]);
  const slips: string[] = [];
  let seed = 7919;
  const pick = (count: number) => (seed = (seed * 48271) % 2147483647) % count;

  const originals = [
    ...Array.from(templatesOf(view), ([id, file]) => [id.replace('::', '/templates/'), file]),
    ...Array.from(knockoutTemplatesOf(view), ([id, file]) => [
      `${moduleOf(id) ? id.replace('/', '/web/') : `web/${id}`}.html`,
      file,
    ]),
  ] as [string, string][];
  for (const [copy, file] of originals.filter(([, each]) => isStock(store, each))) {
    const { script, elements } = boundMarkupOf(view, file);
    let text = store.read(file);
    const calls = (script?.all('CallExpression') ?? [])
      .map(({ callee }) =>
        callee.type === 'MemberExpression' && !callee.computed ? callee.property : callee,
      )
      .filter((node) => node.type === 'Identifier');
    if (misspells && calls.length) {
      const { start, end, name } = calls[pick(calls.length)]!;
      const at = 1 + pick(name.length - 1);
      const slip = name.slice(0, at + 1) + name.slice(at);
      text = text.slice(0, start) + slip + text.slice(end);
      slips.push(`${store.relative(path.join(folder, copy))} ${slip}`);
    }
    if (elements.length) files.set(copy, text);
  }
  const copied = store.withTheme({ name: `${area}/Acme/copies`, folder, files }).view({ area });
  const findings = checkStore(copied, { codes: ['binding-unknown'] });
  return { slips, findings: findings.filter(({ severity }) => severity !== 'info') };
}

describe.skipIf(!root)("a theme with copies of Magento's templates (skipped without MAGENTO_ROOT)", () => {
  const timeout = 180_000;

  test.for(['frontend', 'adminhtml'] as const)('has only true findings in %s', { timeout }, (area) =>
    expect(checkCopies(area, false).findings.filter(({ file }) => !TRUE_FAULTS.test(file))).toEqual([]),
  );

  test.for(['frontend', 'adminhtml'] as const)(
    'has four in five misspelt calls found in %s',
    { timeout },
    (area) => {
      const { slips, findings } = checkCopies(area, true);
      const found = new Set(findings.map(({ file, subject }) => `${file} ${subject}`));
      expect(slips.length).toBeGreaterThan(100);
      expect(slips.filter((slip) => found.has(slip)).length / slips.length).toBeGreaterThanOrEqual(0.8);
    },
  );
});
