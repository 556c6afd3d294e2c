import { Script } from '../../js/script.ts';

/**
 * Turns `import x = require('id')` into a default import, which is the module's value. Oxc would leave a
 * `require('id')` that throws on load. Everything keeps its line and column.
 */
export function rewriteImportEquals(file: string, text: string): string {
  if (!/\.[cm]?tsx?$/.test(file) || !/\bimport\b[^;]*?\brequire\s*\(/.test(text)) return text;
  const blank = (start: number, end: number): string => text.slice(start, end).replace(/[^\n]/g, ' ');

  for (const statement of new Script(text, 'module', { lang: file.endsWith('x') ? 'tsx' : 'ts' }).program
    .body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'TSImportEqualsDeclaration' || node.importKind === 'type') continue;
    const { id, moduleReference: call } = node;
    if (call.type !== 'TSExternalModuleReference') continue;
    text = [
      text.slice(0, statement.start) + blank(statement.start, node.start) + text.slice(node.start, id.end),
      `${blank(id.end, call.start)}from${blank(call.start + 4, call.expression.start)}`,
      text.slice(call.expression.start, call.expression.end) + blank(call.expression.end, call.end),
      text.slice(call.end),
      node === statement ? '' : `\nexport { ${id.name} };`,
    ].join('');
  }
  return text;
}
