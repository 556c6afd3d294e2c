import { chainOf, openObject } from '../interpret/objects.ts';
import { Obj } from '../interpret/values.ts';
import type { AbsentBase, Shape } from '../model.ts';

const WIDGET = `_addClass _classes _create _createWidget _delay _destroy _focusable _getCreateEventData
  _getCreateOptions _hide _hoverable _init _off _on _removeClass _setOption _setOptionClasses _setOptionDisabled
  _setOptions _show _super _superApply _toggleClass _trigger _untrackClassesElement destroy disable enable option
  widget`;
const CLASS = '_super initConfig initialize';
const ELEMENT = `${CLASS} _clearRefs _dropHandlers _notifyChanges bubble cacheData cleanData destroy get getStored
  getTemplate hasTemplate initContainer initLinks initModules initObservable initStatefull initUnique isTracked
  observe off on onUniqueUpdate remove removeStored requestModule restore set setLinks setListeners setStatefull
  setUnique storage store track trigger updateConfig`;
const COLLECTION = `${ELEMENT} _delegate _insert _updateCollection clear delegate destroyChildren elems formChildName
  getChild getRegion hasChild initElement insertChild regionHasElements removeChild requestChild updateRegion`;

/**
 * A partial store, such as `app/code` alone, lacks the classes that widgets and components start from. These are
 * what can be called on them, which is enough to tell that a name is not among them.
 */
const CALLABLE: Record<AbsentBase['name'], string> = {
  widget: WIDGET,
  class: CLASS,
  element: ELEMENT,
  collection: COLLECTION,
};

const roots = new WeakMap<Obj, AbsentBase>();

/** It inherits from an open object, so that code which reads one of the base's members gets an unknown value. */
export function absentPrototype(name: AbsentBase['name']): Obj {
  const root = openObject();
  roots.set(root, { name, methods: new Set(CALLABLE[name].split(/\s+/)) });
  return new Obj(root);
}

/** The base that is all that cannot be seen of `holder`. */
export function absentBaseOf(holder: Obj): AbsentBase | undefined {
  const open = chainOf(holder).find(({ isOpen }) => isOpen);
  return open && roots.get(open);
}

/** Whether it is certain that a name which is not among the shape's members cannot be called. */
export function surelyLacks({ isComplete, absentBase }: Shape, name: string): boolean {
  return isComplete || (absentBase !== undefined && !absentBase.methods.has(name));
}
