import type { SourceMapInput } from '@jridgewell/remapping';
import { minifySync } from 'rolldown/utils';
import { defineCall, walk } from './ast.ts';
import { quote } from './escape.ts';
import { SOURCE_NAME, type Script } from './script.ts';
import { dropNeedlessMark } from './super.ts';

/** The names that Magento's phrase patterns look for, with whatever the script put in front of them. */
const PHRASE_CARRIER = /(?<![\w$])(?:[\w$]*\$t(?=\()|[\w$]+(?=\.mage\.__\(|\.i18n\())/g;

/** Minifies with Oxc, then undoes the savings that hide phrases and dependencies from text patterns. */
export function minify(script: Script): void {
  const dependencies = dependencyList(script);
  const { code, map, errors } = minifySync(SOURCE_NAME, script.code, {
    module: false,
    compress: { target: 'es2022' },
    mangle: { reserved: [...new Set(['$t', ...(script.code.match(PHRASE_CARRIER) ?? [])])] },
    codegen: { legalComments: 'eof' },
    sourcemap: true,
  });
  if (errors[0]) throw new SyntaxError(`The compiled script cannot be minified: ${errors[0].message}`);
  script.replace(code, map as SourceMapInput);

  // Oxc writes a long list of strings as one string and a call of split.
  const list = defineCall(script.program)?.arguments[0];
  const packed = dependencies !== undefined && list?.type === 'CallExpression' ? list : undefined;
  walk(script.program, (node, ancestors) => {
    dropNeedlessMark(script, node);
    if (node.type !== 'TemplateLiteral' || node.expressions.length > 0) return;
    const parent = ancestors.at(-1)?.type;
    // A string as a statement could be read as a directive.
    if (parent === 'TaggedTemplateExpression' || parent === 'ExpressionStatement') return;
    if (packed && ancestors.includes(packed)) return;
    script.update(node, quote(node.quasis[0]?.value.cooked ?? ''));
  });
  if (packed && dependencies) script.update(packed, dependencies);
  script.commit();
}

function dependencyList(script: Script): string | undefined {
  const list = defineCall(script.program)?.arguments[0];
  if (list?.type !== 'ArrayExpression') return undefined;
  return `[${list.elements.map((element) => (element ? script.text(element) : '')).join(',')}]`;
}
