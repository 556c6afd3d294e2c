import { textOf } from '../../../store/files/index.ts';
import {
  decodeEntities,
  faultInJson,
  faultOnEveryBranch,
  faultOnOneBranch,
  hasElse,
  hasHole,
  initBlocksOf,
  membersOf,
  readPhpTemplate,
  type InitBlock,
  type JsonMember,
} from '../../../store/one-file/markup/index.ts';
import { dropTrailingCommas } from '../../edits/json.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

/** `name` is the key at fault, where the JSON itself is valid. */
type Fault = { offset: number; name?: string; message: string; fix: string };

const FORMS = {
  'x-magento-init': 'Write { "selector or *": { "module/id": { ...settings } } }.',
  'data-mage-init': 'Write { "module/id": { ...settings } }, with no selector.',
};
const NOTHING_STARTS = 'Magento throws, and starts no x-magento-init or data-mage-init on the page.';
const MODULE_ID = /^[\w-]+(?:\\?\/[\w.-]+)+$/;
const TOKEN = /^(?:"[^"\n]*"|'[^'\n]*'|[^\s{}[\]:,]+|\S)/;
/** Another template language fills these in first. */
const PLACEHOLDER = /<%|\$\{|\{\{/;

export default {
  code: 'init-invalid',
  summary: 'The JSON of x-magento-init or data-mage-init is not valid.',
  *checkMarkup(view, file) {
    const template = readPhpTemplate(view, file);
    for (const { via, start, json, heredoc } of initBlocksOf(template)) {
      if (heredoc?.isFragment) continue;
      const host = template.scripts.find(
        (each) => each.start < start && start < each.start + each.code.length,
      );
      if (host?.kind === 'script' || ((host || file.endsWith('.html')) && PLACEHOLDER.test(json))) continue;
      const span = { start, end: start + json.length };
      const judge = (version: string): Fault | undefined => faultOf(via, version);
      const always = heredoc ? judge(json) : faultOnEveryBranch(template, span, judge);
      // An `if` without an `else` may well be true whenever the block is printed.
      const fault =
        always ?? (heredoc ? undefined : hasElse(template, span) && faultOnOneBranch(template, span, judge));
      if (!fault) continue;
      const { offset, name, message, fix } = fault;
      const at = start + offset;
      const token = { start: at, end: at + (TOKEN.exec(json.slice(offset))?.[0].length ?? 0) };
      const subject = name ? [via, name] : [via];
      // What a script adds to the page is read only if something has Magento look again.
      const severity = !always || host || file.endsWith('.html') ? 'warning' : 'error';
      const edits = json[offset] === ',' ? dropTrailingCommas(textOf(view, file), json, start) : undefined;
      yield weigh(view, { severity, file, span: token, subject, message, fix, edits }, 'fails');
    }
  },
} satisfies Rule;

function faultOf(via: InitBlock['via'], text: string): Fault | undefined {
  const json = via === 'data-mage-init' ? decodeEntities(text, true) : text;
  const fault = faultInJson(json);
  if (fault) {
    const message = `This ${via} is not valid JSON: ${fault.what}. ${NOTHING_STARTS}`;
    return { offset: fault.offset, message, fix: 'Mend the JSON, or build it in PHP and print it encoded.' };
  }
  for (const member of membersOf(json)) {
    const message = member.depth === 0 && nestingFault(via, member);
    if (message) return { offset: member.offset, name: member.key.trim(), message, fix: FORMS[via] };
  }
  return undefined;
}

function nestingFault(via: InitBlock['via'], { key, value }: JsonMember): string | false {
  const name = key.trim();
  if (via === 'data-mage-init') {
    const message = `This ${via} has the selector "${name}" where a module's id belongs, so nothing in it starts.`;
    return /^(?:[*#[]|\.\w)/.test(name) && message;
  }
  if (MODULE_ID.test(name))
    return `This ${via} has the id "${name}" where a selector belongs. ${NOTHING_STARTS}`;
  const message = `In this ${via}, "${name}" does not hold an object of modules, so it starts nothing.`;
  return value[0] === '"' && !hasHole(value) && message;
}
