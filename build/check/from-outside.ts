import path from 'node:path';
import { contains, type Span } from '../js/walk.ts';
import { relative } from '../shared/paths.ts';
import { classMethodsIn } from '../store/across/classes/index.ts';
import { isStock, packageOf } from '../store/files/index.ts';
import { perView, type View } from '../store/model.ts';
import { ABOUT_THE_RUN } from './finding.ts';
import type { Report } from './rule.ts';

const packageNameOf = perView(({ store }, file) => packageOf(store, file)?.name);

/** How to mend a file that Composer installs, without editing it. Nothing for any other file. */
export function adviceFromOutside(view: View, code: string, report: Report): string | undefined {
  const { file, severity, span, edits } = report;
  if (ABOUT_THE_RUN.includes(code) || (severity === 'info' && isStock(view.store, file))) return undefined;
  const name = packageNameOf(view, file);
  if (!name) return undefined;

  const copy = overrideOf(view, file);
  const id = span && isInMethod(view, file, span) && view.idOf(file);
  const ways = [
    `patch ${name}${edits?.length ? ' ("magemix check --fix --patches DIR" writes the patch)' : ''}`,
    copy && `change a copy at ${inOwnTheme(view, copy)}`,
    id && `replace the method in a mixin on "${id}"`,
  ];
  return `Composer would undo an edit here, so ${ways.filter(Boolean).join(', or ')}.`;
}

/** The path below a theme at which a file takes the place of this one. A theme only adds to other kinds of file. */
function overrideOf(view: View, file: string): string | undefined {
  const owner = view.store.ownerOf(file);
  if (!owner) return view.idOf(file) && `web/${relative(view.store.libWeb!, file)}`;

  const below = relative(owner.folder, file);
  const pattern = owner.kind === 'module' ? /^view\/([^/]+)\/([^/]+)\/(.+)/ : /^(\w+_\w+)\/([^/]+)\/(.+)/;
  if (owner.kind === 'theme' && below.startsWith('web/')) return below;
  const [, first, kind, rest] = pattern.exec(below) ?? [];
  const folder = `${owner.kind === 'module' ? owner.name : first}/${kind}`;
  if (kind === 'web' || kind === 'templates') return `${folder}/${rest}`;
  // No override takes the place of a layout in view/base.
  if (kind !== 'layout' || first === 'base') return undefined;
  if (rest!.startsWith('override/')) return below;
  return `${folder}/override/${owner.kind === 'module' ? 'base' : `theme/${owner.name}`}/${rest}`;
}

function inOwnTheme(view: View, below: string): string {
  const { store, theme } = view;
  const isOwn = theme && !isStock(store, theme.folder) && !packageNameOf(view, theme.folder);
  return isOwn ? store.relative(path.join(theme.folder, below)) : `${below} in a theme of your own`;
}

/** A mixin runs after its target has loaded, so it can mend only what a method does. */
function isInMethod(view: View, file: string, span: Span): boolean {
  return classMethodsIn(view, file).some(({ body }) => body && contains(body.fn, span));
}
