import { parseScript } from '../../../js/script.ts';
import { keyOf, walk, type Node, type Span } from '../../../js/walk.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isBuildError, isStackOverflow, unless } from '../../../shared/errors.ts';
import type { ConfigFile } from '../../model.ts';

/** Finds where a config file writes a key. The file is parsed at the first call. */
export function keySpans(text: string): Pick<ConfigFile, 'spanOf' | 'lineOf'> {
  let spans: Map<string, Span> | undefined;
  const lineAt = lineFinder(text);

  function spanOf(keys: string[]): Span {
    // It may be too deep to parse.
    spans ??= unless([isBuildError, isStackOverflow], () => spansByKeys(text)) ?? new Map<string, Span>();
    for (let end = keys.length; end > 0; end--) {
      // The start of the path is missing where part of the config is built in a variable of its own.
      for (let start = 0; start < end; start++) {
        const span = spans.get(keys.slice(start, end).join('\0'));
        if (span) return span;
      }
    }
    return { start: 0, end: 0 };
  }
  return { spanOf, lineOf: (keys) => lineAt(spanOf(keys).start) };
}

/** By the path of keys that leads to each property or assignment. A later one wins, as it does when run. */
function spansByKeys(text: string): Map<string, Span> {
  const spans = new Map<string, Span>();
  const paths = new Map<Node | undefined, string[]>();

  walk(parseScript(text).program, (node, parent) => {
    let keys = paths.get(parent) ?? [];
    if (node.type === 'Property' || node.type === 'AssignmentExpression') {
      const key = keyOf(node);
      keys = node.type === 'Property' ? (key === undefined ? [] : [...keys, key]) : memberKeys(node.left);
      const { start, end } = node.type === 'Property' ? node.key : node.left;
      spans.set(keys.join('\0'), { start, end });
    } else if (node.type === 'BlockStatement') keys = [];
    paths.set(node, keys);
  });
  return spans;
}

function memberKeys(node: Node): string[] {
  const keys: string[] = [];
  for (; node.type === 'MemberExpression'; node = node.object) {
    const key = keyOf(node);
    if (key === undefined) break;
    keys.unshift(key);
  }
  return keys;
}
