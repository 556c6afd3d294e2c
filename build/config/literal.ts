import { IDENTIFIER, quoteAscii } from '../js/print.ts';
import { printInit } from './shim-init.ts';

/** A value as ES5, laid out as Magento's own files are. Maps become objects; `undefined` members go. */
export function literal(value: unknown, indent = ''): string {
  if (typeof value === 'string') return quoteAscii(value);
  if (typeof value === 'function') return printInit(value as () => unknown).replaceAll('\n', `\n${indent}`);
  if (typeof value !== 'object' || value === null) return String(value ?? null);

  const inner = `${indent}    `;
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => literal(item, inner));
    const line = `[${items.join(', ')}]`;
    return line.length <= 80 && !line.includes('\n') ? line : block('[', items, ']', indent);
  }

  const members: string[] = [];
  let ownProto: string | undefined;
  for (const [key, member] of value instanceof Map ? value : Object.entries(value)) {
    if (member === undefined) continue;
    if (key === '__proto__') ownProto = literal(member, indent);
    else members.push(`${IDENTIFIER.test(key) ? key : quoteAscii(key)}: ${literal(member, inner)}`);
  }
  const object = members.length > 0 ? block('{', members, '}', indent) : '{}';
  // In a literal this key, quoted or not, would set the prototype.
  return ownProto
    ? `Object.defineProperty(${object}, '__proto__', { enumerable: true, value: ${ownProto} })`
    : object;
}

function block(open: string, lines: string[], close: string, indent: string): string {
  return `${open}\n${indent}    ${lines.join(`,\n${indent}    `)}\n${indent}${close}`;
}
