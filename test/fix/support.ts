import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Finding } from '../../build/check/index.ts';
import { jQuery } from '../check/rules/versions-support.ts';
import { SOUND } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { makeTree, moduleXml, registration, type Tree, type TreeOptions } from '../support/store.ts';

export const OPEN = '<span class="a"/>\n<p>text</p>\n';
export const CLOSED = '<span class="a"></span>\n<p>text</p>\n';

/** A store whose jQuery leaves a self-closed tag open. */
export function storeWith(files: Tree, options?: TreeOptions): string {
  return makeTree({ ...SOUND, ...jQuery('3.7.1'), ...files }, options);
}

/** Knockout templates of a module in `folder`, and a script that every page loads and that uses them. */
export function templates(name: string, texts: Tree, folder = name): Tree {
  const ids = Object.keys(texts).map((each) => `text!${name}/template/${each}.html`);
  return {
    [`${folder}/registration.php`]: registration(name),
    [`${folder}/etc/module.xml`]: moduleXml(name),
    [`${folder}/view/frontend/requirejs-config.js`]: `var config = { deps: ['${name}/js/start'] };`,
    [`${folder}/view/frontend/web/js/start.js`]: `define(${JSON.stringify(ids)}, function () {});`,
    ...Object.fromEntries(
      Object.entries(texts).map(([each, text]) => [
        `${folder}/view/frontend/web/template/${each}.html`,
        text,
      ]),
    ),
  };
}

export function read(root: string, file: string): string {
  return readFileSync(path.join(root, file), 'utf8');
}

export async function check(root: string, ...args: string[]) {
  const { status, stdout, stderr } = await magemix('check', '--store', root, '--json', ...args);
  const json = JSON.parse(stdout || `{"error": ${JSON.stringify(stderr)}}`);
  const grave = (json.findings as Finding[]).filter(({ severity }) => severity !== 'info');
  return { ...json, status, stderr, left: grave.map(({ code, file }) => `${code} ${path.basename(file)}`) };
}
