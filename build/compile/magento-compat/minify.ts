import type { SourceMapInput } from '@jridgewell/remapping';
import { minifySync } from 'rolldown/utils';
import { contains, plainText } from '../../js/walk.ts';
import { defineCall } from './define-call.ts';
import { SOURCE_NAME, type Rewrite } from './rewrite.ts';
import { dropNeedlessMarks } from './super.ts';

/** The names that Magento's phrase patterns look for, with whatever the script put in front of them. */
const PHRASE_CARRIER = /(?<![\w$])(?:[\w$]*\$t(?=\()|[\w$]+(?=\.mage\.__\(|\.i18n\())/g;

/** Minifies with Oxc, then undoes the savings that hide phrases and dependencies from text patterns. */
export function minify(rewrite: Rewrite, target = 'es2022'): void {
  const dependencies = dependencyList(rewrite);
  const { code, map, errors } = minifySync(SOURCE_NAME, rewrite.code, {
    module: false,
    compress: { target },
    mangle: { reserved: [...new Set(['$t', ...(rewrite.code.match(PHRASE_CARRIER) ?? [])])] },
    codegen: { legalComments: 'eof' },
    sourcemap: true,
  });
  if (errors[0]) throw new SyntaxError(`The compiled script cannot be minified: ${errors[0].message}`);
  rewrite.replace(code, map as SourceMapInput);

  // Oxc writes a long list of strings as one string and a call of split.
  const list = defineCall(rewrite.script.program)?.arguments[0];
  const packed = dependencies !== undefined && list?.type === 'CallExpression' ? list : undefined;
  const { script } = rewrite;
  dropNeedlessMarks(rewrite);
  for (const node of script.all('TemplateLiteral')) {
    const text = plainText(node);
    if (text === undefined || (packed && contains(packed, node))) continue;
    // A string as a statement could be read as a directive.
    if (/^(TaggedTemplateExpression|ExpressionStatement)$/.test(script.parentOf(node)!.type)) continue;
    rewrite.update(node, JSON.stringify(text));
  }
  if (packed && dependencies) rewrite.update(packed, dependencies);
  rewrite.commit();
}

function dependencyList(rewrite: Rewrite): string | undefined {
  const list = defineCall(rewrite.script.program)?.arguments[0];
  if (list?.type !== 'ArrayExpression') return undefined;
  return `[${list.elements.map((element) => (element ? rewrite.text(element) : '')).join(',')}]`;
}
