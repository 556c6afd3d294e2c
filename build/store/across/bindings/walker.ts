import { lastName, plainText, valueAtKey, type Node } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { resolveKnockout } from '../../configuration/fallback/index.ts';
import type { View } from '../../model.ts';
import { boundMarkupOf, type Binding, type BoundElement } from '../../one-file/markup/index.ts';
import type { Component } from '../components/index.ts';
import { isInRegions, scopedBy, someComponent } from './children.ts';
import { handlerOf } from './handlers.ts';
import {
  componentIn,
  UNKNOWN,
  type ComponentValue,
  type Context,
  type SettingValue,
  type Standing,
  type Value,
} from './model.ts';
import { callOf, textOfValue, truthOf, valuesOf } from './values.ts';

/** Which parts of the store a walk goes into, and what it tells of them. */
export interface Visitor {
  /** Whether to bind the markup of `file` that has this component as its data. */
  enters(component: Component, file: string): boolean;
  /** Whether to go into the templates that this component's settings name. */
  follows(component: Component): boolean;
  /** Markup to bind in the place of what a file has. */
  elementsOf?(file: string): BoundElement[] | undefined;
  onBinding?(file: string, binding: Binding, context: Context): void;
  /** Markup gets a component as its data, or a list of its children. */
  onData?(data: Value, context: Context, file?: string): void;
  onRender?(name: SettingValue, file: string | undefined, context: Context): void;
  /** A template is rendered whose name cannot be told. `written` is the member that the binding reads for it. */
  onUnread?(written: string | undefined, context: Context): void;
}

const STANDINGS: Standing[] = ['sure', 'repeated', 'conditional', 'off'];

export function lesserOf(...standings: Standing[]): Standing {
  return STANDINGS.findLast((each) => standings.includes(each))!;
}

/** The standing of what is shown only while a test has the result `wanted`. */
export function standingBehind(test: Value[], wanted: boolean): Standing {
  return truthOf(test) === !wanted ? 'off' : 'conditional';
}

/** A context with nothing known round it. */
export function outermost(data: Value, isOpen: boolean): Context {
  const owner = componentIn(data);
  return { data, parent: undefined, aliases: new Map(), isOpen, standing: 'sure', owner, named: undefined };
}

/** Applies bindings as Knockout does, to all that an expression may stand for. */
export class Walker {
  readonly #view: View;
  readonly #visitor: Visitor;
  readonly #seen = new Set<string>();
  readonly #numbers = new Map<unknown, number>();

  constructor(view: View, visitor: Visitor) {
    this.#view = view;
    this.#visitor = visitor;
  }

  bindFile(file: string, context: Context): void {
    // Templates may render each other without end, and many ways lead to the same context.
    const { data, parent, owner, standing, isOpen } = context;
    const parts = [data, parent?.data].map((each) =>
      each?.kind === 'component' ? each.component : each?.kind,
    );
    const numbers = [...parts, owner].map((each) => remember(this.#numbers, each, () => this.#numbers.size));
    const key = [file, ...numbers, standing, isOpen].join();
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const elements = this.#visitor.elementsOf?.(file) ?? boundMarkupOf(this.#view, file).elements;
    for (const element of elements) this.#bind(file, element, context);
  }

  /** Renders a component's own template, with nothing known round it. */
  draw(data: ComponentValue): void {
    const context = outermost(data, Boolean(data.doubt));
    this.#visitor.onData?.(data, context);
    this.#renderOwn(context);
  }

  /** As `template: getTemplate()`. */
  #renderOwn(context: Context): void {
    this.render(callOf({ view: this.#view, file: '', context }, context.data, 'getTemplate'), context);
  }

  /** @param written The member that the binding reads for the name. */
  render(names: Value[], context: Context, written?: string): void {
    const isChoice = new Set(names.map(textOfValue)).size > 1;
    for (const name of names) {
      const text = textOfValue(name);
      if (name.kind === 'missing' || text === '') continue;
      if (name.kind !== 'setting' || text === undefined) {
        this.#visitor.onUnread?.(written, context);
        continue;
      }
      const { owner = context.owner, setting } = name;
      const { file } = resolveKnockout(this.#view, text);
      this.#visitor.onRender?.(name, file, context);
      if (!file || (owner && !this.#visitor.follows(owner))) continue;
      // A component's own templates are made for it, whatever test lets it be drawn.
      const isOwn = name.owner && name.owner === componentIn(context.data);
      const standing = isOwn && context.standing !== 'off' ? 'sure' : context.standing;
      const inner = { ...context, standing, owner, named: setting };
      this.bindFile(file, isChoice ? lowered(inner, 'conditional') : inner);
    }
  }

  #bind(file: string, { bindings, children }: BoundElement, context: Context): void {
    let inner = [context];
    for (const binding of bindings) {
      this.#visitor.onBinding?.(file, binding, context);
      inner = inner.flatMap((each) => this.#apply(file, binding, bindings, each));
    }
    for (const each of inner) for (const child of children) this.#bind(file, child, each);
  }

  /** The contexts that a binding gives to the markup inside its element. */
  #apply(file: string, binding: Binding, others: Binding[], context: Context): Context[] {
    const { name, expression } = binding;
    const values = (node = expression): Value[] => valuesOf({ view: this.#view, file, context }, node);
    const option = (key: string): Node | undefined => valueAtKey(expression, key);
    const beside = (key: string): Node | undefined => others.find((each) => each.name === key)?.expression;
    const alias = plainText(option('as') ?? beside('as'));
    const flag = option('noChildContext') ?? beside('noChildContext') ?? option('noContext');
    const keepsData = flag && truthOf(values(flag));
    const each = (data: Value[]): Context[] =>
      this.#contextsFor(file, data, context, (item) =>
        keepsData ? withAlias(context, alias ?? '$item', [item]) : childOf(context, item, alias),
      );

    switch (name) {
      case 'if':
      case 'ifnot':
        return [
          { ...context, standing: lesserOf(context.standing, standingBehind(values(), name === 'if')) },
        ];
      case 'with':
      case 'using':
        return each(values().map(asData));
      case 'scope': {
        const scoped = values().flatMap((value) => {
          const text = textOfValue(value);
          const found = text
            ? scopedBy(this.#view, file, text, context.owner)
            : value.kind === 'component'
              ? [value]
              : [];
          return found.length ? found : someComponent(this.#view);
        });
        // Only one of several classes has the name on a page.
        const ids = new Set(scoped.map((value) => value.kind === 'component' && value.component.id));
        return each(scoped).map((inner) => (ids.size > 1 ? lowered(inner, 'conditional') : inner));
      }
      case 'foreach':
      case 'fastForEach':
        return each(values(option('data') ?? expression).map(asList));
      case 'repeat': {
        const [item, index] = [plainText(option('item')) ?? '$item', plainText(option('index')) ?? '$index'];
        const counted = withAlias(context, index, [UNKNOWN]);
        return this.#contextsFor(
          file,
          values(option('foreach') ?? expression).map(asList),
          context,
          (value) => (item === '$data' ? childOf(counted, value) : withAlias(counted, item, [value])),
        );
      }
      case 'let': {
        const [table] = values();
        if (table?.kind !== 'object') return [{ ...context, isOpen: true }];
        return [{ ...context, aliases: new Map([...context.aliases, ...table.members]) }];
      }
      case 'collapsible':
        return [withAlias(context, alias ?? '$collapsible', [UNKNOWN])];
      case 'template': {
        if (binding.implied) {
          this.#renderOwn(context);
          return [];
        }
        const [data, list, test] = [option('data'), option('foreach'), option('if') ?? option('ifnot')];
        const given = list
          ? each(values(list).map(asList))
          : data
            ? each(values(data).map(asData))
            : [context];
        const contexts = given.map((inner) => (test ? lowered(inner, 'conditional') : inner));
        // Without a name, the markup inside the element is the template.
        const written = expression?.type === 'ObjectExpression' ? option('name') : expression;
        if (expression && !written) return contexts;
        const names = values(written);
        for (const inner of contexts) this.render(names, inner, written && lastName(written));
        return [];
      }
      case 'text':
      case 'html':
      case 'component':
        return [];
      default:
        return handlerOf(this.#view, name) === 'binds' ? [outermost(UNKNOWN, true)] : [context];
    }
  }

  /** A context for each value, and for each child in a list of them. */
  #contextsFor(file: string, values: Value[], outer: Context, make: (data: Value) => Context): Context[] {
    const enter = (data: Value, standing: Standing): Context => {
      const context = lowered(make(data), standing);
      const isPresumed = data.kind === 'component' && data.doubt === 'presumed';
      const inner = isPresumed ? { ...context, parent: undefined, isOpen: true } : context;
      this.#visitor.onData?.(data, inner, file);
      return inner;
    };
    const isWanted = (component: Component): boolean => this.#visitor.enters(component, file);

    return [...new Set(values)].flatMap((value) => {
      if (value.kind === 'component')
        return value.doubt === 'some' || isWanted(value.component) ? enter(value, 'sure') : [];
      if (value.kind !== 'children') return enter(value, 'repeated');
      this.#visitor.onData?.(value, outer);
      const { parent, regions, isFiltered } = value;
      const contexts = (parent?.children ?? []).flatMap((component) => {
        const isIn =
          Boolean(component.id) &&
          isWanted(component) &&
          (!regions || isInRegions(this.#view, component, regions));
        if (isIn === false) return [];
        const doubt = isIn ? undefined : 'presumed';
        return enter({ kind: 'component', component, doubt }, isFiltered ? 'conditional' : 'sure');
      });
      return contexts.length ? contexts : enter(someComponent(this.#view), 'repeated');
    });
  }
}

function asData(value: Value): Value {
  return value.kind === 'component' || value.kind === 'object' ? value : UNKNOWN;
}

function asList(value: Value): Value {
  return value.kind === 'children' ? value : UNKNOWN;
}

function childOf(parent: Context, data: Value, alias?: string): Context {
  return { ...(alias ? withAlias(parent, alias, [data]) : parent), data, parent };
}

function withAlias(context: Context, name: string, values: Value[]): Context {
  return { ...context, aliases: new Map(context.aliases).set(name, values) };
}

function lowered(context: Context, standing: Standing): Context {
  return { ...context, standing: lesserOf(context.standing, standing) };
}
