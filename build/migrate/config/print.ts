import MagicString from 'magic-string';
import { IDENTIFIER, quoteAscii } from '../../js/print.ts';
import { Script } from '../../js/script.ts';
import { keyOf, lastName } from '../../js/walk.ts';
import { indentAt } from '../syntax.ts';
import type { Setting } from './split.ts';

const WIDTH = 100;

/** A list whose items may have comments. */
export class List {
  readonly items: { value: unknown; comments?: string[] }[];

  constructor(items: List['items']) {
    this.items = items;
  }
}

/** A `requirejs-config.ts` with these settings. */
export function printConfig(comments: string[], settings: Setting[]): string {
  const header = [...new Set(comments)].map((comment) => `${comment}\n`).join('');
  return `${header}import { defineConfig } from 'magemix/config';\n\nexport default defineConfig(${table(settings, 0)});\n`;
}

/** Adds items to lists of an existing file. Missing if those are not written out in its `defineConfig` call. */
export function addToLists(code: string, lists: Record<string, unknown[]>): string | undefined {
  const script = new Script(code, 'module', { lang: 'ts' });
  const call = script.all('CallExpression').find(({ callee }) => lastName(callee) === 'defineConfig');
  const object = call?.arguments[0];
  if (object?.type !== 'ObjectExpression' || object.properties.some((each) => !keyOf(each))) return undefined;

  const text = new MagicString(code);
  const newline = code.includes('\r\n') ? '\r\n' : '\n';
  const last = object.properties.at(-1)!;
  const step = indentAt(code, last.start) || '  ';
  for (const [key, items] of Object.entries(lists).filter(([, each]) => each.length > 0)) {
    const property = object.properties.findLast((each) => keyOf(each) === key);
    const lines = items.map((item) => `${newline}${step}${step}${print(item)}`).join(',');
    const list = property?.type === 'Property' ? property.value : undefined;
    if (!list) text.appendLeft(last.end, `,${newline}${step}${key}: [${lines},${newline}${step}]`);
    else if (list.type !== 'ArrayExpression') return undefined;
    else if (list.elements.at(-1)) text.appendLeft(list.elements.at(-1)!.end, `,${lines}`);
    else text.appendLeft(list.start + 1, `${lines},${newline}${step}`);
  }
  return text.toString();
}

function table(settings: Setting[], depth: number): string {
  const members = [...Map.groupBy(settings, ({ keys }) => keys[depth]!)].map(([key, below]) => {
    const { keys, value, comments } = below[0]!;
    const isLeaf = keys.length === depth + 1;
    return [
      ...(isLeaf ? comments : []),
      `${printKey(key)}: ${isLeaf ? print(value) : table(below, depth + 1)}`,
    ].join('\n');
  });
  return block('{', members, '}');
}

function print(value: unknown): string {
  if (typeof value === 'string') return quoteAscii(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof List) {
    return block(
      '[',
      value.items.map((item) => [...(item.comments ?? []), print(item.value)].join('\n')),
      ']',
    );
  }
  const isList = Array.isArray(value);
  const members = isList
    ? value.map(print)
    : Object.entries(value).flatMap(([key, member]) =>
        member === undefined ? [] : `${printKey(key)}: ${print(member)}`,
      );
  const line = isList ? `[${members.join(', ')}]` : members.length ? `{ ${members.join(', ')} }` : '{}';
  return line.length <= WIDTH ? line : isList ? block('[', members, ']') : block('{', members, '}');
}

function printKey(key: string): string {
  return IDENTIFIER.test(key) ? key : quoteAscii(key);
}

function block(open: string, members: string[], close: string): string {
  const lines = members.map((member) => `${member},`).join('\n');
  return `${open}\n${lines.replace(/^(?=.)/gm, '  ')}\n${close}`;
}
