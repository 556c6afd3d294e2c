import { expect, onTestFinished } from 'vitest';
import { createStorefront } from '../../build/testing/index.ts';
import { makeProject } from '../support/project.ts';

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
  const ahead = makeProject({
    'view/base/requirejs-config.js': `var config = ${JSON.stringify({ config: { mixins: { [TARGET]: order } } })};`,
  });

  const page = await createStorefront({
    project,
    silent: true,
    files,
    modules: { Lab_Ahead: ahead },
  });
  onTestFinished(page.close);

  const notes: unknown[] = [];
  page.window.note = (value: unknown) => void notes.push(value);
  return { ...page, notes, value: await page.load(TARGET), $: page.$ as any };
}

/** Matches a log that holds exactly one error, from a helper, whose problem matches `text`. */
export function oneError(text: string) {
  return [{ level: 'error', text: expect.stringMatching(`^\\[magemix\\] Mixin on ${TARGET}: .*${text}`) }];
}
