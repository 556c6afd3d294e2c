import { expect, onTestFinished } from 'vitest';
import type { Diagnostic } from 'vscode-languageserver/node';
import { amd, CART, MIXIN, SOUND } from '../check/support.ts';
import { makeTree, type Tree, type TreeOptions } from '../support/store.ts';
import { Editor, type EditorOptions } from './client.ts';

export const CART_FILE = `app/code/${CART.replace('_', '/').replace('/js/', '/view/base/web/js/')}.js`;
export const MIXIN_FILE = `app/code/${MIXIN.replace('_', '/').replace('/js/', '/view/base/web/js/')}.js`;
export const FRONTEND = 'app/code/Acme/Fix/view/frontend';
export const SCRIPT = `${FRONTEND}/web/js/own.js`;
/** Has one finding, `dependency-missing`. */
export const FAULTY = amd(['Acme_Core/js/absent']);

export function storeWith(files: Tree = {}, options?: TreeOptions): string {
  return makeTree({ ...SOUND, [SCRIPT]: amd(), ...files }, options);
}

export async function edit(folder: string, options?: EditorOptions): Promise<Editor> {
  const editor = new Editor(folder, options);
  onTestFinished(() => editor.stop());
  await editor.started;
  return editor;
}

export function codes(diagnostics: Diagnostic[] | undefined) {
  return diagnostics?.map(({ code, message }) => code ?? message);
}

/** For what the server sends without being asked. */
export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { timeout: 45_000, interval: 20 });
}
