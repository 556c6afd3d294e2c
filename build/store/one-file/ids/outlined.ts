import { outlineOf } from '../../../js/outline.ts';
import type { Script } from '../../../js/script.ts';
import type { Node } from '../../../js/walk.ts';
import { parseAmd, type AmdFile } from '../scripts/index.ts';
import { configuresLoader } from './in-script.ts';

/**
 * A script without the blocks that have no `sign` of an id, which are most of it. Its offsets hold, but not its lines.
 * It is the whole script if that configures the loader or calls it by another name, which needs no sign.
 */
export function parseOutline(file: string, text: string, sign: RegExp): AmdFile {
  const outline = parseAmd(file, outlineOf(text, sign));
  return outline.fault || renamesDefine(outline.script) || configuresLoader(outline.script)
    ? parseAmd(file, text)
    : outline;
}

function renamesDefine(script: Script): boolean {
  function isHandedOn(node: Node): boolean {
    const parent = script.parentOf(node)!;
    switch (parent.type) {
      case 'MemberExpression':
        return parent.property === node && isHandedOn(parent);
      case 'ConditionalExpression':
      case 'LogicalExpression':
      case 'SequenceExpression':
      case 'ArrayExpression':
        return isHandedOn(parent);
      case 'VariableDeclarator':
        return parent.init === node;
      default:
        return 'callee' in parent && parent.callee !== node;
    }
  }
  return script.all('Identifier').some((node) => node.name === 'define' && isHandedOn(node));
}
