import { declaredHelper, helperAt } from '../../../js/helpers.ts';
import type { Variable } from '../../../js/script.ts';
import { isFunction, plainText, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';
import type { Dependency } from '../../one-file/scripts/index.ts';
import type { Values } from './values.ts';

/** A value as a path from something known: `target.prototype.open` or `jquery.widget`. */
export interface Reference {
  /** `target`, a library's short name, a magemix helper's name, or `module:ID`. */
  root: string;
  /** `*` stands for a computed key. */
  path: string[];
  /** Made from the root by `extend`, a wrapper or the like, so perhaps not the same value. */
  isDerived?: boolean;
}

/** An expression in another file. */
export interface Elsewhere {
  home: References;
  node: Node;
}

const LIBRARIES = new Map([
  ['jquery', 'jquery'],
  ['underscore', 'underscore'],
  ['mage/utils/wrapper', 'wrapper'],
  ['mageUtils', 'utils'],
  ['mage/storage', 'storage'],
  ['require', 'require'],
]);
const GLOBALS = new Map([
  ['$', 'jquery'],
  ['jQuery', 'jquery'],
  ['_', 'underscore'],
  ['Object', 'Object'],
  ['require', 'require'],
  ['requirejs', 'require'],
]);

/** These copy the members of their later arguments on to the first. */
export const MERGES = new Set([
  'underscore.extend',
  'underscore.assign',
  'underscore.extendOwn',
  'jquery.extend',
  'utils.extend',
  'Object.assign',
]);
export const WRAPS = new Set(['wrapper.wrap', 'wrapper.wrapSuper', 'underscore.wrap']);
const KEEPS_FIRST = new Set(['wrapper.extend', 'Object.defineProperty', 'Object.defineProperties']);
const COPIES_FIRST = new Set([
  ...WRAPS,
  'underscore.clone',
  'underscore.bind',
  'jquery.proxy',
  'Object.create',
]);

/** Tells which expressions stand for the target, or for a library that mixins are written with. */
export class References {
  readonly values: Values;
  /** What the dependency with this id returns. */
  readonly imported: (id: string) => Elsewhere | undefined;
  readonly #roots = new Map<Variable, Reference>();
  readonly #known = new Map<Node, Reference | undefined>();

  constructor(
    values: Values,
    factory: FunctionNode,
    dependencies: Dependency[],
    imported: References['imported'],
  ) {
    this.imported = imported;
    this.values = values;
    values.seal(factory);
    for (const { id, index } of dependencies) {
      if (index !== undefined) this.#bind(factory.params[index], rootOf(id));
    }
  }

  /** Takes the first parameter of `mixin` as the target. */
  setMixin(mixin: FunctionNode): void {
    this.values.seal(mixin);
    this.#bind(mixin.params[0], 'target');
    this.#known.clear();
  }

  of(node: Node | null | undefined): Reference | undefined {
    if (!node) return undefined;
    if (!this.#known.has(node)) {
      // Set first, so that a value defined by way of itself is unknown rather than endless.
      this.#known.set(node, undefined);
      this.#known.set(node, this.#read(this.values.resolve(node)));
    }
    return this.#known.get(node);
  }

  /** Such as `wrapper.wrap`. Empty if unknown. */
  pathOf(node: Node): string {
    const found = this.of(node);
    return found ? [found.root, ...found.path].join('.') : '';
  }

  isTarget(node: Node | undefined): boolean {
    const found = this.of(node);
    return found?.root === 'target' && !found.path.length;
  }

  /** The arguments of a merge, without jQuery's leading `true`. */
  mergedBy(call: NodeOf<'CallExpression'>): Node[] {
    return call.arguments.slice(call.arguments[0]?.type === 'Literal' ? 1 : 0);
  }

  #bind(parameter: Node | undefined, root: string): void {
    const name = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
    const variable = name && this.values.script.variableOf(name);
    if (!variable) return;
    this.#roots.set(variable, { root, path: [], isDerived: this.values.assignedTo(variable).length > 0 });
  }

  #read(node: Node): Reference | undefined {
    if (node.type === 'Identifier') return this.#readName(node);
    if (node.type === 'CallExpression') return this.#readCall(node);
    const helper = declaredHelper(node);
    if (helper) return { root: `${helper}Mixin`, path: [] };
    if (node.type === 'ObjectExpression') {
      const spread = node.properties.find(
        (each) => each.type === 'SpreadElement' && this.isTarget(each.argument),
      );
      return spread && { root: 'target', path: [], isDerived: true };
    }
    if (node.type !== 'MemberExpression') return undefined;

    const key = this.values.keyOf(node);
    if (node.object.type === 'Identifier' && node.object.name === 'window') {
      return GLOBALS.has(key ?? '') ? { root: GLOBALS.get(key!)!, path: [] } : undefined;
    }
    const holder = this.of(node.object);
    if (key && holder && holder.root === 'magemix') return { root: key, path: [] };
    // `$[target.prototype.namespace][target.prototype.widgetName]`
    if (holder?.root === 'jquery' && this.pathOf(node.property) === 'target.prototype.widgetName') {
      return { root: 'target', path: [], isDerived: true };
    }
    return holder && { ...holder, path: [...holder.path, key ?? '*'] };
  }

  #readName(node: NodeOf<'Identifier'>): Reference | undefined {
    const { script } = this.values;
    const variable = script.variableOf(node);
    if (!variable) return GLOBALS.has(node.name) ? { root: GLOBALS.get(node.name)!, path: [] } : undefined;
    if (this.#roots.has(variable)) return this.#roots.get(variable);

    // `const { wrap } = wrapper`
    const property = variable.defs[0] && script.parentOf(variable.defs[0].name);
    const declarator = property?.type === 'Property' && script.parentOf(script.parentOf(property)!);
    if (declarator && declarator.type === 'VariableDeclarator') {
      const holder = this.of(declarator.init);
      return holder && { ...holder, path: [...holder.path, this.values.keyOf(property) ?? '*'] };
    }
    // `var result = target; if (on) result = result.extend(...)`
    const [first] = this.values.assignedTo(variable);
    return this.isTarget(first) ? { root: 'target', path: [], isDerived: true } : undefined;
  }

  #readCall(call: NodeOf<'CallExpression'>): Reference | undefined {
    const name = this.pathOf(call.callee);
    const [first, second] = call.arguments as Node[];
    const derived = (from: Reference | undefined): Reference | undefined =>
      from && { ...from, isDerived: true };

    const id = name === 'require' ? plainText(first) : undefined;
    if (id !== undefined) return { root: rootOf(id), path: [] };
    if (name === 'jquery.widget') return call.arguments.length > 2 ? derived(this.of(second)) : undefined;
    if (KEEPS_FIRST.has(name)) return this.of(first);
    if (MERGES.has(name)) {
      const [receiver, ...sources] = this.mergedBy(call);
      if (receiver && isFunction(this.values.resolve(receiver))) return undefined;
      return (
        this.of(receiver) ??
        derived(sources.map((each) => this.of(each)).find((each) => each?.root === 'target'))
      );
    }
    if (COPIES_FIRST.has(name)) return derived(this.of(first));

    const callee = this.of(call.callee);
    const isCopy = callee?.root === 'target' && ['extend', 'bind'].includes(callee.path.at(-1) ?? '');
    return isCopy ? { root: 'target', path: callee.path.slice(0, -1), isDerived: true } : undefined;
  }
}

/** `mage.modal` for `$.mage.modal`, and for anything below that. */
export function widgetOf(reference: Reference | undefined): string | undefined {
  const names = reference?.root === 'jquery' ? reference.path.slice(0, 2) : [];
  return names.length === 2 && names[0] !== 'fn' && !names.includes('*') ? names.join('.') : undefined;
}

function rootOf(id: string): string {
  const helper = helperAt(id);
  if (helper === 'index') return 'magemix';
  return helper ? `${helper}Mixin` : (LIBRARIES.get(id) ?? `module:${id}`);
}
