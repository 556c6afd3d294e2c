import { expect, onTestFinished } from 'vitest';
import { openPage, type Page } from '../support/page.ts';
import { buildProject, makeProject } from '../support/project.ts';

export const TARGET = 'Lab_Shop/js/target';

/** A call to one of the helpers, which the compiler builds, or the AMD source of a hand-written mixin. */
type MixinSource = { helper: string; definition: string } | string;

const helper = (name: string) => (definition: string) => ({ helper: name, definition });
export const widgetMixin = helper('widgetMixin');
export const componentMixin = helper('componentMixin');
export const objectMixin = helper('objectMixin');
export const functionMixin = helper('functionMixin');

/** A page on which `mixins` apply to the AMD source `target`, first to last. Its code can call `note()`. */
export async function mix(target: string, ...mixins: MixinSource[]) {
  const files: Record<string, string> = { [TARGET]: target };
  const sources: Record<string, string> = {};
  const order: Record<string, boolean> = {};

  for (const [index, mixin] of mixins.entries()) {
    if (typeof mixin === 'string') {
      files[`Lab_Hand/js/m${index}`] = mixin;
      order[`Lab_Hand/js/m${index}`] = true;
    } else {
      sources[`src/m${index}.ts`] = `
        import { ${mixin.helper} } from 'magemix';
        export default ${mixin.helper}('${TARGET}', ${mixin.definition});`;
      // This only reserves the position. The built configuration has to turn the mixin on.
      order[`Lab_Built/js/m${index}`] = false;
    }
  }

  const config = {
    module: 'Lab_Built',
    mixins: Object.keys(sources).map((file) => ({ source: `./${file}` })),
  };
  const project = makeProject({
    ...sources,
    'requirejs-config.ts': `export default ${JSON.stringify(config)};`,
  });
  await buildProject(project);

  const page: Page = await openPage({
    modules: { Lab_Built: project },
    files,
    configs: [`var config = ${JSON.stringify({ config: { mixins: { [TARGET]: order } } })};`],
  });
  onTestFinished(page.close);

  const notes: unknown[] = [];
  page.window.note = (value: unknown) => void notes.push(value);
  return { ...page, notes, value: await page.load(TARGET), $: await page.load('jquery') };
}

/** Matches a log that holds exactly one error, from a helper, whose problem matches `text`. */
export function oneError(text: string) {
  return [{ level: 'error', text: expect.stringMatching(`^\\[magemix\\] Mixin on ${TARGET}: .*${text}`) }];
}
