import type { Component, Place, Setting } from '../components/index.ts';

/** One thing that an expression may stand for. An observable stands for what it holds. */
export type Value =
  | ComponentValue
  | ChildrenValue
  | SettingValue
  | { kind: 'object'; members: Map<string, Value[]> }
  /** A member that the component does not have. */
  | { kind: 'missing' }
  | { kind: 'unknown' };

export interface ComponentValue {
  kind: 'component';
  component: Component;
  /**
   * - `presumed`: nothing is seen to draw it, so its template may get other data.
   * - `some`: it is a component of any class, and `component` stands for what they all have.
   */
  doubt?: 'presumed' | 'some' | undefined;
}

/** Those of a component's children that are in one of these regions, or all of them. */
export interface ChildrenValue {
  kind: 'children';
  parent: Component | undefined;
  regions?: Value[];
  /** A script picks among them. */
  isFiltered?: boolean;
}

/** A value that is written out, on the page, in a class or in a binding. */
export interface SettingValue {
  kind: 'setting';
  setting: Setting;
  /** The component that has it, and the member that it is in. A binding's own literal has neither. */
  owner?: Component | undefined;
  member?: string | undefined;
  /** It is only the start of a text. */
  isStart?: boolean;
}

/**
 * Whether a binding runs each time that its component is drawn.
 * `repeated` is for each item of some data, `conditional` is behind a test, and `off` behind a test that fails.
 */
export type Standing = 'sure' | 'repeated' | 'conditional' | 'off';

/** One of Knockout's binding contexts, and how a page comes to it. */
export interface Context {
  data: Value;
  /** `$parentContext`. Missing if it is not known. */
  parent: Context | undefined;
  /** What `as`, `let` and their like have added. */
  aliases: Map<string, Value[]>;
  /** The way here is not seen in full, so there may be more aliases. */
  isOpen: boolean;
  standing: Standing;
  /** The component whose template this is, directly or through templates that it names. */
  owner: Component | undefined;
  /** Where the name of this template is written. */
  named: Place | undefined;
}

export const UNKNOWN: Value = { kind: 'unknown' };
export const MISSING: Value = { kind: 'missing' };

/** The component that a value is, if it is one that can be seen. */
export function componentIn(value: Value): Component | undefined {
  return value.kind === 'component' && value.doubt !== 'some' ? value.component : undefined;
}
