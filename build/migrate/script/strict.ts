import MagicString from 'magic-string';
import { isHoistedFromBlock, isStrict } from '../../js/names.ts';
import { isReassigned, type Script } from '../../js/script.ts';
import { contains, declaredBy, isFunction, keyOf, type Node } from '../../js/walk.ts';
import { isWritten, ownerOf, textOf } from '../syntax.ts';
import { refuseIf, refuseSloppy, type Amd } from './read.ts';
import { detachmentTest, hasReceiver } from './receiver.ts';
import { checkWrites } from './writes.ts';

/** What `this` is in a sloppy function. */
const SLOPPY_THIS = 'Object(this ?? window)';

/** What may be given `arguments`, as it only reads them. */
const READERS = /^(Array\.from|_\.(toArray|rest|first|last)|.*\bslice\.(call|apply))$/;

/**
 * A module is strict, and has no `this` at its top. This gives the code with what it got from sloppy mode spelt out,
 * or throws `Unconvertible`.
 */
export function keepSloppyMeaning(amd: Amd): string {
  checkArguments(amd);
  checkBlockFunctions(amd);
  checkWrites(amd);

  const { script, factory, place } = amd;
  const text = new MagicString(script.code);
  const isDetached = detachmentTest(script, place.detached);
  const owners = Map.groupBy(script.all('ThisExpression'), (node) => ownerOf(script, node));
  for (const [owner, uses] of owners) {
    const isSloppy = !isStrict(script, uses[0]!);
    const isAtTop = !owner || owner === factory;
    if (!isAtTop && (!isSloppy || hasReceiver(script, owner, isDetached))) continue;

    const hidden = script.variables.find(
      ({ name, scope }) => /^(window|Object)$/.test(name) && uses.some((use) => contains(scope.block, use)),
    );
    refuseIf(hidden, `It relies on sloppy mode, and has a variable named "${hidden?.name}". Rename that.`);
    // RequireJS calls a factory without a `this`, unless it has asked for `exports` or `module`.
    refuseIf(
      owner && isAtTop && amd.define.dependencies.some(({ id }) => id === 'exports' || id === 'module'),
      'Its "this" may be RequireJS\'s "exports" object.',
    );
    if (!isAtTop) spellOutThis(script, owner, uses, text);
    else
      for (const { start, end } of uses) text.update(start, end, owner && !isSloppy ? 'undefined' : 'window');
  }
  return text.toString();
}

/** A function that uses `this` more than once gets one local for it. */
function spellOutThis(script: Script, fn: Node, uses: Node[], text: MagicString): void {
  const body = isFunction(fn) ? fn.body! : fn;
  const inBody = uses.filter((use) => contains(body, use));
  const name = inBody.length > 1 ? freeNameIn(script, fn) : undefined;
  for (const use of uses) {
    const made = script.closest(use, (each) => each.type === 'NewExpression');
    const inline = made?.callee.start === use.start ? `(${SLOPPY_THIS})` : SLOPPY_THIS;
    text.update(use.start, use.end, name && contains(body, use) ? name : inline);
  }
  if (!name) return;
  const gap = /^\s*/.exec(script.code.slice(body.start + 1))![0];
  text.appendLeft(body.start + 1, `${gap.replace(/^\s*\n/, '\n')}const ${name} = ${SLOPPY_THIS};`);
}

function freeNameIn(script: Script, fn: Node): string {
  const taken = new Set(script.within(fn, 'Identifier').map(({ name }) => name));
  let name = ['self', 'that'].find((each) => !taken.has(each));
  for (let count = 2; !name; count++) if (!taken.has(`self${count}`)) name = `self${count}`;
  return name;
}

/** In sloppy mode, a parameter and its place in `arguments` are one variable, and a function can see its callers. */
function checkArguments(amd: Amd): void {
  const { script } = amd;
  for (const node of ['callee', 'caller', 'arguments'].flatMap((name) => script.membersNamed(name))) {
    const isOfFunction = keyOf(node) !== 'arguments' || isFunction(script.follow(node.object));
    const what = `uses "${textOf(script, node)}"`;
    refuseSloppy(isOfFunction && !isStrict(script, node), amd, node, what, 'Strict mode forbids that.');
  }
  for (const { name, scope, references } of script.variables) {
    const [first] = references;
    if (name !== 'arguments' || !first || !isFunction(scope.block) || isStrict(script, first.identifier))
      continue;
    const parameters = scope.block.params.flatMap(declaredBy).map((each) => script.variableOf(each)!);
    const isChanged =
      parameters.some((each) => isReassigned(each) || each.defs.length > 1) ||
      (parameters.some((each) => each.references.length > 0) &&
        !references.every(({ identifier }) => isOnlyRead(script, identifier)));
    refuseSloppy(
      isChanged,
      amd,
      first.identifier,
      'uses "arguments" where it or a parameter may change',
      'In sloppy mode the two change together. Use a copy of either.',
    );
  }
}

function isOnlyRead(script: Script, list: Node): boolean {
  const parent = script.parentOf(list)!;
  if (parent.type === 'MemberExpression') return !isWritten(script, parent);
  if (parent.type !== 'CallExpression') return parent.type === 'SpreadElement';
  const isSpread = parent.arguments[1] === list && keyOf(parent.callee) === 'apply';
  return isSpread || keyOf(parent.callee) === '_superApply' || READERS.test(textOf(script, parent.callee));
}

function checkBlockFunctions(amd: Amd): void {
  const { script } = amd;
  const declared = script.variables.flatMap(({ references }) =>
    references.map(({ identifier }) => identifier),
  );
  const use = [...script.globals, ...declared].find((each) => isHoistedFromBlock(script, each));
  if (!use) return;
  const what = `uses "${use.name}" outside the block that declares it`;
  refuseSloppy(true, amd, use, what, 'Move that function out of the block.');
}
