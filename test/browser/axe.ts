import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** What axe finds inside `selector`, with all its default rules. */
export async function findViolations(page: Page, selector: string): Promise<string[]> {
  // Through the debugger, which the page's content security policy does not govern.
  await page.evaluate(axe.source);
  const { violations }: axe.AxeResults = await page.evaluate(`axe.run(${JSON.stringify(selector)})`);
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
