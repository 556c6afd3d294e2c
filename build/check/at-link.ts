import { plainText } from '../js/walk.ts';
import type { Link } from '../store/across/graph/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import type { Where } from './rule.ts';

/** The place where a script lists a dependency. A shim's link has none, so it gets the first line. */
export function atLink(view: View, file: string, { name, line = 1 }: Link): Where {
  const { script, lineAt } = readAmd(view.store, file);
  const node = script.all('Literal').find((each) => plainText(each) === name && lineAt(each.start) === line);
  return { file, line, span: node && { start: node.start + 1, end: node.end - 1 } };
}
