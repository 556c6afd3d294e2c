import { isDereferenced, memberUsed } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, identifierName, keyOf, type Node, type NodeOf } from '../../../js/walk.ts';
import { isDead } from '../../../store/across/graph/index.ts';
import { isJQuery, isSelection, type Code } from '../../../store/one-file/scripts/index.ts';
import { inFile } from '../../edits/in-file.ts';
import { insert, offer } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Replacement, Report, Rule } from '../../rule.ts';

type Branch = NodeOf<'IfStatement' | 'ConditionalExpression' | 'LogicalExpression'>;

/** After any other method, as in `list.hide() && next()`, the test only strings two actions together. */
const LOOKS_UP =
  /^(?:children|closest|contents|empty|eq|filter|find|first|has|last|next|nextAll|not|parent|parents|prev|prevAll|siblings)$/;
/** These tell whether anything matched. */
const ASKS = /^(?:length|size|is|hasClass|val|attr|data|prop|html|text|get|0)$/;
const EFFECTS = {
  dead: 'So the code for a page without the element never runs.',
  throws: 'So the code behind the test throws on a page without the element.',
  runs: 'So the code behind the test runs on a page without the element too.',
  none: 'The code behind the test is not seen to fail on an empty one.',
};

export default {
  code: 'jquery-always-true',
  summary: 'A jQuery object is tested for truth, and is true even when nothing matches.',
  *checkCode(view, code) {
    const { script, file, spanOf } = code;
    if (!/jquery|\.widget\(/i.test(script.code)) return;
    for (const branch of script.all('IfStatement', 'ConditionalExpression', 'LogicalExpression')) {
      const test = branch.type === 'LogicalExpression' ? branch.left : branch.test;
      if (branch.type === 'LogicalExpression' && isPartOfTest(script, branch)) continue;
      for (const node of testedIn(test)) {
        if (!isLookUp(code, node) || isAskedIn(script, branch, node) || isDead(script, node)) continue;
        const text = script.code.slice(node.start, node.end).replace(/\s+/g, ' ');
        const harm = harmOf(script, branch, node);
        const message = `"${text}" is a jQuery object, which is true even when nothing matches. ${EFFECTS[harm]}`;
        const severity = harm === 'none' ? 'info' : 'warning';
        const fix = 'Test its length.';
        const edits = inFile(view, code, testLength(script, branch, node));
        // Otherwise code that works would start or stop running.
        const repair = harm === 'throws' ? { edits } : offer('Test its length', edits);
        const report: Report = {
          severity,
          file,
          span: spanOf(node),
          subject: [text],
          message,
          fix,
          ...repair,
        };
        yield weigh(view, report, 'fails');
      }
    }
  },
} satisfies Rule;

/** Missing where the object is compared, or is itself the result, as in `box || other`. */
function testLength(script: Script, branch: Branch, node: Node): Replacement[] | undefined {
  const parent = script.parentOf(node)!;
  const isCompared =
    parent.type === 'BinaryExpression' || ('operator' in parent && parent.operator === 'typeof');
  const isResult = branch.type === 'LogicalExpression' && branch.operator !== '&&';
  return isCompared || isResult ? undefined : [insert(node.end, '.length')];
}

/** The values that a condition tests for truth, or compares with `null` or `undefined`. */
function testedIn(test: Node): Node[] {
  if (test.type === 'LogicalExpression') return [test.left, test.right].flatMap(testedIn);
  if (test.type === 'UnaryExpression' && test.operator === '!') return testedIn(test.argument);
  if (test.type !== 'BinaryExpression' || !/^[!=]==?$/.test(test.operator)) return [test];
  const [value, other] = isNothing(test.left) ? [test.right, test.left] : [test.left, test.right];
  if (!isNothing(other)) return [];
  return [value.type === 'UnaryExpression' && value.operator === 'typeof' ? value.argument : value];
}

function isNothing(node: Node): boolean {
  return node.type === 'Literal'
    ? node.value === null || node.value === 'undefined'
    : identifierName(node) === 'undefined';
}

/** Such a part is judged with the whole condition. */
function isPartOfTest(script: Script, node: Node): boolean {
  const parent = script.parentOf(node)!;
  if (parent.type === 'UnaryExpression') return parent.operator === '!' && isPartOfTest(script, parent);
  if (parent.type === 'LogicalExpression') return parent.left === node || isPartOfTest(script, parent);
  return (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && parent.test === node;
}

/** Whether a value is surely what jQuery has found, and not a variable that may still be empty. */
function isLookUp(code: Code, node: Node): boolean {
  const { script } = code;
  const call = script.follow(node);
  if (call.type !== 'CallExpression' || !isSelection(code, call)) return false;
  if (!isJQuery(code, call.callee) && !LOOKS_UP.test(keyOf(call.callee)!)) return false;
  const declared = script.variableOf(node)?.defs[0]?.parent;
  return !declared || (call.end <= node.start && contains(script.parentOf(declared)!, node));
}

/** As in `box && box.length`, where the first test is only needless. */
function isAskedIn(script: Script, branch: Node, node: Node): boolean {
  const head = branch.type === 'IfStatement' ? branch.test : branch;
  const inner = script.within(branch, 'IfStatement').map(({ test }) => test);
  return [head, ...inner]
    .flatMap((test) => script.within(test, 'MemberExpression'))
    .some(({ object }) => isSame(script, object, node) && ASKS.test(memberUsed(script, object) ?? ''));
}

function harmOf(script: Script, branch: Branch, node: Node): keyof typeof EFFECTS {
  const parent = script.parentOf(node)!;
  const whole =
    parent.type === 'UnaryExpression' && parent.operator === 'typeof' ? script.parentOf(parent)! : parent;
  const isCompared = whole.type === 'BinaryExpression';
  const isNegated = isCompared ? whole.operator.startsWith('=') : whole.type === 'UnaryExpression';
  const hasOtherWay =
    branch.type === 'LogicalExpression' ? branch.operator !== '&&' : Boolean(branch.alternate);
  if (isNegated || (hasOtherWay && (isCompared ? script.parentOf(whole) : whole) === branch)) return 'dead';

  const guarded = {
    start: node.end,
    end: branch.type === 'LogicalExpression' ? branch.end : branch.consequent.end,
  };
  const uses = script.within(guarded, node.type).filter((each) => isSame(script, each, node));
  const lookUps = script
    .within(guarded, 'CallExpression')
    .filter((call) => /^(?:getElementById|querySelector)$/.test(keyOf(call.callee) ?? ''));
  const throws =
    uses.some((use) => needsElement(script, use)) || lookUps.some((call) => isDereferenced(script, call));
  const selector = (script.follow(node) as NodeOf<'CallExpression'>).arguments[0];
  const looksAgain =
    selector && script.within(guarded, selector.type).some((each) => isSame(script, each, selector));
  return throws ? 'throws' : uses.length || looksAgain ? 'none' : 'runs';
}

/** As in `box[0].id` and `box.offset().top`. */
function needsElement(script: Script, selection: Node): boolean {
  const key = memberUsed(script, selection) ?? '';
  const member = script.parentOf(selection)!;
  if (key === '0') return isDereferenced(script, member);
  const call = script.parentOf(member)!;
  if (call.type !== 'CallExpression' || !isDereferenced(script, call)) return false;
  const most = /^(?:get|attr|data|prop)$/.test(key) ? 1 : /^(?:offset|position|val|html)$/.test(key) ? 0 : -1;
  return call.arguments.length === most;
}

function isSame({ code }: Script, a: Node, b: Node): boolean {
  return code.slice(a.start, a.end) === code.slice(b.start, b.end);
}
