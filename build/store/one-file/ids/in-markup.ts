import { parseInline, type Script } from '../../../js/script.ts';
import { contains, lastName, type Node } from '../../../js/walk.ts';
import {
  boundMarkupIn,
  decodeEntities,
  hasHole,
  initBlocksOf,
  membersOf,
  versionsWithEachArm,
  type InitBlock,
  type InlineScript,
  type PhpTemplate,
} from '../markup/index.ts';
import { codeAt, inlineCodeOf, isRequire, type Code } from '../scripts/index.ts';
import { idsInBindings } from './in-bindings.ts';
import { idsInScript } from './in-script.ts';
import { mentionsIn } from './mentions.ts';
import { isTemplateSetting, type Found } from './model.ts';

/** What a `.phtml` file or a Knockout template names. */
export function idsInMarkup(file: string, text: string, template: PhpTemplate): Found[] {
  const { markup, strings, scripts } = template;
  const codes = scripts.flatMap((inline) => versionsOf(file, template, inline));
  const isFrame = codes.some(({ script }) => borrowsLoader(script));
  const inScripts = codes.flatMap((code) => idsInScript(code));

  const comments = codes.flatMap(({ script, spanOf }) => script.comments.map(spanOf));
  const mentions = [
    ...mentionsIn(markup, { start: 0, end: markup.length }),
    ...strings.flatMap(({ start, end }) => mentionsIn(text, { start: start - 1, end: end + 1 })),
  ];
  // A template's name is a path in quotes, so most files need no parser for their bindings.
  const mayRender = mentions.length > 0 && /\b(?:template['"]?\s*[:=]|render\b)/i.test(markup);
  const rendered = mayRender ? idsInBindings(boundMarkupIn(file, template)) : [];
  return [
    ...rendered.filter(({ start, end }) => mentions.some((use) => use.start === start && use.end === end)),
    ...initBlocksOf(template).flatMap((block) => startedBy(template, block)),
    ...(isFrame ? inScripts.map((use) => ({ ...use, isEarly: false })) : inScripts),
    ...mentions.filter((use) => !comments.some((comment) => contains(comment, use))),
  ];
}

/** A script as a whole or, if it does not parse so, what PHP's branches make of it. */
function versionsOf(file: string, template: PhpTemplate, inline: InlineScript): Code[] {
  const whole = inlineCodeOf(file, template, inline);
  if (whole || inline.kind !== 'script') return whole ? [whole] : [];
  const { php = template.php, start, code } = inline;
  return versionsWithEachArm(php, start, code).flatMap((version) => {
    const script = parseRoundHoles(version);
    return script ? codeAt(file, template, start, script) : [];
  });
}

const MOST_HOLES_DROPPED = 10;

/** PHP may print nothing, or whole members or statements, where the parser cannot take the name that stands for them. */
function parseRoundHoles(code: string): Script | undefined {
  for (let dropped = 0; dropped <= MOST_HOLES_DROPPED; dropped++) {
    const script = parseInline(code);
    if (!script?.error) return script;
    const { offset } = script.error;
    const hole = code
      .matchAll(/\$P(?:HP?_*|\b)\s*/g)
      .find(({ 0: name, index }) => index <= offset && offset <= index + name.length);
    if (!hole) break;
    code =
      code.slice(0, hole.index) +
      ' '.repeat(hole[0].trimEnd().length) +
      code.slice(hole.index + hole[0].trimEnd().length);
  }
  return undefined;
}

/** A frame that takes its parent's `require` gets one whose loader has long been ready. */
function borrowsLoader(script: Script): boolean {
  if (!/\b(?:parent|top|opener)\b/.test(script.code)) return false;
  const isBorrowed = (name: Node, value: Node | null): boolean =>
    isRequire(name) &&
    value?.type === 'MemberExpression' &&
    /^(?:parent|top|opener)$/.test(lastName(value.object) ?? '');
  return (
    script.all('VariableDeclarator').some(({ id, init }) => isBorrowed(id, init)) ||
    script.all('AssignmentExpression').some(({ left, right }) => isBorrowed(left, right))
  );
}

function startedBy(template: PhpTemplate, { via, start, json, heredoc }: InitBlock): Found[] {
  const idsAt = via === 'x-magento-init' ? 1 : 0;
  const decode = (text: string, keepsLength: boolean): string =>
    idsAt ? text : decodeEntities(text, keepsLength);

  return versionsWithEachArm(heredoc?.php ?? template.php, start, json).flatMap((version) => {
    /** The string that a token has. Entities are padded at their start, so its end is that of its last character. */
    const stringAt = (offset: number, token: string): Pick<Found, 'id' | 'start' | 'end'> => {
      const written = version.slice(offset + 1, offset + 1 + token.trimEnd().length).trimStart();
      const end = start + offset + 1 + token.trimEnd().length;
      return { id: unescapeJson(decode(written, false)), start: end - written.length, end };
    };
    return membersOf(decode(version, true))
      .flatMap(({ key, depth, offset, value, valueOffset }): Found | [] => {
        if (depth === idsAt) return { kind: 'init', ...stringAt(offset, key) };
        if (depth < idsAt || value[0] !== '"') return [];
        const [setting, held] = [stringAt(offset, key).id, stringAt(valueOffset, value.slice(1, -1))];
        if (setting === 'component') return { kind: setting, ...held };
        return isTemplateSetting(setting) ? { kind: 'knockout', setting, ...held } : [];
      })
      .filter(({ id }) => id && !hasHole(id) && !/\s/.test(id));
  });
}

function unescapeJson(written: string): string {
  return written.replace(/ *\\(?:u([\da-f]{4})|(.))/gi, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : character,
  );
}
