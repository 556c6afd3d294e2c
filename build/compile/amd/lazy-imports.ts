import { accessor, quote } from '../../js/print.ts';
import type { Conversion } from './imports.ts';

/** Rewrites each `import()`, and returns the lines of the function that they then call. */
export function rewriteLazyImports({ script, shape, links, names, text }: Conversion): string[] {
  if (!shape.lazy.length) return [];
  const helper = names.fresh('importModule');

  for (const { specifier, node } of shape.lazy) {
    const link = specifier === undefined ? undefined : links.lazy[specifier];
    if (!link) {
      text.update(node.start, node.start + 'import'.length, helper);
      continue;
    }
    const path = link.namespace && ['default', ...link.namespace].map(accessor).join('');
    const unwrap = path ? `.then((loaded) => loaded${path})` : '';
    text.overwrite(node.start, node.end, `${helper}(${quote(link.id)})${unwrap}`);
  }

  // Only the global `require` applies mixins. A module's local one does not.
  const declared = new Set(script.variables.map(({ name }) => name));
  const global = (name: string): string => (declared.has(name) ? `globalThis.${name}` : name);
  return [
    `function ${helper}(id) {`,
    `\treturn new ${global('Promise')}((resolve, reject) => {`,
    `\t\t${global('require')}([id], (value) => resolve(new ${global('Proxy')}({}, {`,
    `\t\t\tget: (_, key) => key === "default" ? value : key === "then" ? undefined : value?.[key],`,
    `\t\t\tset: (_, key, member) => ${global('Reflect')}.set(value, key, member)`,
    `\t\t})), reject);`,
    `\t});`,
    `}`,
  ];
}
