import { parseScript } from '../../../js/script.ts';
import { keyOf, plainText, walk, type Node, type Span } from '../../../js/walk.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isBuildError, isStackOverflow, unless } from '../../../shared/errors.ts';
import type { ConfigFile } from '../../model.ts';

type Entry = Record<'key' | 'value', Span>;

const NOWHERE: Span = { start: 0, end: 0 };

/** Finds where a config file writes a key. The file is parsed at the first call. */
export function keySpans(text: string): Pick<ConfigFile, 'spanOf' | 'valueSpanOf' | 'lineOf'> {
  let entries: Map<string, Entry> | undefined;
  const lineAt = lineFinder(text);

  function find(keys: string[], part: keyof Entry): Span {
    // It may be too deep to parse.
    entries ??=
      unless([isBuildError, isStackOverflow], () => entriesByKeys(text)) ?? new Map<string, Entry>();
    for (let end = keys.length; end > 0; end--) {
      // The start of the path is missing where part of the config is built in a variable of its own.
      for (let start = 0; start < end; start++) {
        const entry = entries.get(keys.slice(start, end).join('\0'));
        if (entry) return end === keys.length ? entry[part] : entry.key;
      }
    }
    return NOWHERE;
  }
  return {
    spanOf: (keys) => find(keys, 'key'),
    valueSpanOf: (keys) => find(keys, 'value'),
    lineOf: (keys) => lineAt(find(keys, 'key').start),
  };
}

/** By the path of keys that leads to each property, assignment or element. A later one wins, as it does when run. */
function entriesByKeys(text: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const paths = new Map<Node | undefined, string[]>();
  const bare = ({ start, end }: Span): Span => ({ start, end });
  const add = (keys: string[], key: Span, value: Span): unknown =>
    entries.set(keys.join('\0'), { key: bare(key), value: bare(value) });

  walk(parseScript(text).program, (node, parent) => {
    let keys = paths.get(parent) ?? [];
    if (node.type === 'Property') {
      const key = keyOf(node);
      add((keys = key === undefined ? [] : [...keys, key]), node.key, node.value);
    } else if (node.type === 'AssignmentExpression')
      add((keys = memberKeys(node.left)), node.left, node.right);
    else if (node.type === 'BlockStatement') keys = [];
    else if (node.type === 'ArrayExpression' && keys.length) {
      for (const [index, element] of node.elements.entries()) {
        if (!element) continue;
        for (const key of [`${index}`, plainText(element) ?? []].flat()) {
          add([...keys, key], element, element);
          // A shim that is a list is short for one with `deps`, so each form answers for the other.
          if (keys.at(-2) === 'shim') add([...keys, 'deps', key], element, element);
          if (keys.at(-3) === 'shim') add([...keys.slice(0, -1), key], element, element);
        }
      }
    }
    paths.set(node, keys);
  });
  return entries;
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
