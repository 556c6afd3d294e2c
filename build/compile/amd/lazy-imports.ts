import { accessor, quote } from '../../js/print.ts';
import type { Conversion } from './imports.ts';

/** Rewrites each `import()`, and returns the lines of the function that they then call. */
export function rewriteLazyImports({ shape, links, names, text }: Conversion): string[] {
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
  if (shape.lazy.every(({ specifier }) => specifier !== undefined && links.lazy[specifier]?.isExports)) {
    return [
      `function ${helper}(id) {`,
      `\treturn new ${names.global('Promise')}((resolve, reject) => ${names.global('require')}([id], resolve, reject));`,
      `}`,
    ];
  }

  const object = names.global('Object');
  return [
    `function ${helper}(id) {`,
    `\treturn new ${names.global('Promise')}((resolve, reject) => {`,
    `\t\t${names.global('require')}([id], (value) => resolve(new ${names.global('Proxy')}({}, {`,
    `\t\t\tget: (_, key) => key === "default" ? value : key === "then" ? undefined : value?.[key],`,
    `\t\t\thas: (_, key) => key === "default" || key in ${object}(value),`,
    `\t\t\townKeys: () => ${object}.keys({ ...value }),`,
    `\t\t\tgetOwnPropertyDescriptor: (_, key) => ${object}.hasOwn(${object}(value), key) ? { value: value[key], writable: true, enumerable: true, configurable: true } : undefined,`,
    `\t\t\tset: (_, key, member) => ${names.global('Reflect')}.set(value, key, member)`,
    `\t\t})), reject);`,
    `\t});`,
    `}`,
  ];
}
