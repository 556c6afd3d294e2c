import type { Script } from '../../../js/script.ts';
import { contains, isFunction, keyOf, lastName, type FunctionNode, type Node } from '../../../js/walk.ts';
import { isForOtherLoader, type AmdCall, type Code } from '../../one-file/scripts/index.ts';

/**
 * `load` is as the script loads, or as soon after as the DOM is ready. `export` is when the module's function is
 * called, and `start` when its widget or component is made. `later` is any other time, such as on a click.
 */
export type Moment = 'load' | 'export' | 'start' | 'later';

/** One way in which a piece of code comes to run. */
export interface Run {
  when: Moment;
  /** The `define` and `require` calls whose dependencies have loaded by then. */
  waits: AmdCall[];
  /** How many tests it has to pass on the way. */
  conditions: number;
  /** The function that is called from outside, unless it runs as the script loads. */
  entry?: Node;
}

const CALLS_AT_ONCE = /^(?:each|forEach|map|filter|some|every|reduce|ready|domReady|jQuery|\$)$/;
const READY_EVENT = /^(?:DOMContentLoaded|dom:loaded|ready)$/;
const STARTS = /^(?:initialize|initObservable|initConfig|_create|_init)$/;
const MOST_FUNCTIONS = 200;

/** The ways from a node up through the functions of its own script that call it. */
export function runsOf(code: Code, node: Node): Run[] {
  const { script } = code;
  const calls = [...code.defines, ...code.requires];
  const seen = new Set<Node>();

  function from(site: Node): Run[] {
    const owner = script.closest(site, isFunction);
    const branches = branchesTo(script, site, owner);
    if (isForOtherLoader(script, site)) return [];
    if (!owner) return [{ when: 'load', waits: [], conditions: branches.length }];
    if (seen.has(owner) || seen.size > MOST_FUNCTIONS) return [];
    seen.add(owner);
    const call = calls.find(({ factory }) => factory === owner);
    const runs = call
      ? from(call.call).map((run) => ({ ...run, waits: [...run.waits, call], conditions: 0 }))
      : [owner, ...namesFor(script, owner)].flatMap(through);
    const isDelayed = script
      .all('AwaitExpression')
      .some((each) => each.end <= site.start && script.closest(each, isFunction) === owner);
    return runs.map((run) => ({
      ...run,
      when: isDelayed ? 'later' : run.when,
      conditions: run.conditions + branches.length,
    }));
  }

  /** What follows from one use of a function as a value. */
  function through(value: Node): Run[] {
    const parent = script.parentOf(value)!;
    const at = (when: Moment): Run[] => [{ when, waits: waitsRound(value), conditions: 0, entry: value }];
    if (value.type === 'FunctionDeclaration' || parent.type === 'VariableDeclarator') return [];
    if (parent.type === 'Property') return at(STARTS.test(keyOf(parent) ?? '') ? 'start' : 'later');
    // Most files are in by the window's load event, so it is as unlikely to come first as code behind two tests.
    const event =
      parent.type === 'CallExpression' && parent.arguments[0] && script.textOf(parent.arguments[0]);
    const isOnLoad =
      parent.type === 'AssignmentExpression' ? keyOf(parent.left) === 'onload' : event === 'load';
    if (isOnLoad && /^(?:\$\(|jQuery\()?window\b/.test(script.code.slice(parent.start, parent.start + 20)))
      return from(parent).map((run) => ({ ...run, conditions: run.conditions + 2 }));
    if (parent.type === 'MemberExpression') {
      const call = script.parentOf(parent)!;
      if (keyOf(parent) === 'bind') return through(call);
      return /^(?:call|apply)$/.test(keyOf(parent) ?? '') ? from(call) : [];
    }
    if (parent.type === 'CallExpression' || parent.type === 'NewExpression') {
      const name = lastName(parent.callee) ?? '';
      if (parent.callee === value || CALLS_AT_ONCE.test(name)) return from(parent);
      if (name === 'proxy') return through(parent);
      return READY_EVENT.test(script.textOf(parent.arguments[0]!) ?? '') ? from(parent) : at('later');
    }
    const returner = parent.type === 'ReturnStatement' ? script.closest(parent, isFunction) : parent;
    return at(code.defines.some(({ factory }) => factory === returner) ? 'export' : 'later');
  }

  /** For a function that is called from outside. By then the whole script has loaded. */
  function waitsRound(value: Node): AmdCall[] {
    return [...code.defines, ...code.requires.filter(({ factory }) => factory && contains(factory, value))];
  }

  return from(node);
}

/** Where a function is read by its name, as a variable or as a method of `this` or a variable. */
function namesFor(script: Script, owner: FunctionNode): Node[] {
  const parent = script.parentOf(owner)!;
  if (parent.type === 'Property') {
    const isOnSelf = (object: Node): boolean =>
      script.follow(object) === script.parentOf(parent) || script.follow(object).type === 'ThisExpression';
    return script.membersNamed(keyOf(parent)).filter(({ object }) => isOnSelf(object));
  }
  const name = parent.type === 'VariableDeclarator' ? parent.id : owner.id;
  const references = (name && script.variableOf(name)?.references) || [];
  return references.filter((each) => each.isRead).map(({ identifier }) => identifier);
}

/** The branches of `if`, `switch`, `?:`, `&&` and `||` that a node is in, within its own function. */
function branchesTo(script: Script, node: Node, owner: Node | undefined): Node[] {
  const branches: Node[] = [];
  for (let above = script.parentOf(node); above && above !== owner; above = script.parentOf(node)) {
    const isBranch =
      'consequent' in above
        ? above.test !== node
        : above.type === 'LogicalExpression' && above.right === node;
    if (isBranch) branches.push(node);
    node = above;
  }
  return branches;
}
