import { parseScript } from '../../js/script.ts';
import { keyOf, walk, type Node } from '../../js/walk.ts';
import { lineFinder } from '../../shared/diagnostic.ts';
import { unless, isBuildError, isStackOverflow } from '../../shared/errors.ts';
import type { ConfigFile } from '../model.ts';

/** Finds where a config file writes a key. The file is parsed at the first call. */
export function keyLines(text: string): ConfigFile['lineOf'] {
  let offsets: Map<string, number> | undefined;
  const lineAt = lineFinder(text);

  return (keys) => {
    // It may be too deep to parse.
    offsets ??= unless([isBuildError, isStackOverflow], () => keyOffsets(text)) ?? new Map<string, number>();
    for (let end = keys.length; end > 0; end--) {
      // The start of the path is missing where part of the config is built in a variable of its own.
      for (let start = 0; start < end; start++) {
        const offset = offsets.get(keys.slice(start, end).join('\0'));
        if (offset !== undefined) return lineAt(offset);
      }
    }
    return 1;
  };
}

/** By the path of keys that leads to each property or assignment. A later one wins, as it does when run. */
function keyOffsets(text: string): Map<string, number> {
  const offsets = new Map<string, number>();
  const paths = new Map<Node | undefined, string[]>();

  walk(parseScript(text).program, (node, parent) => {
    let keys = paths.get(parent) ?? [];
    if (node.type === 'Property' || node.type === 'AssignmentExpression') {
      const key = keyOf(node);
      keys = node.type === 'Property' ? (key === undefined ? [] : [...keys, key]) : memberKeys(node.left);
      offsets.set(keys.join('\0'), node.start);
    } else if (node.type === 'BlockStatement') keys = [];
    paths.set(node, keys);
  });
  return offsets;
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
