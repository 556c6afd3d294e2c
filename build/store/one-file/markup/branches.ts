import { contains, type Span } from '../../../js/walk.ts';
import type { PhpBlock } from './holes.ts';
import type { PhpTemplate } from './php-template.ts';

/** The arms of an `if` or a `switch`, or a loop's body. Where PHP may take none of them, the last is empty. */
type Choice = Span[];

const CONTROL =
  /(?<next>(?:\}\s*)?\belse\s*(?:if\s*)?[:{]|\b(?:case\b[^:;]{0,200}|default\s*):)|(?<open>\{|\b(?:if|foreach|for|while|switch)\s*:)|\}|\bend(?:if|foreach|for|while|switch)\b/gi;
const MOST_VERSIONS = 256;

/** The choices that PHP makes within a span. Missing if one of them starts or ends outside it. */
export function choicesIn({ php }: Pick<PhpTemplate, 'php'>, span: Span): Choice[] | undefined {
  const choices: Choice[] = [];
  const open: { arms: Choice; hasElse: boolean }[] = [];
  for (const { start, text, skeleton } of php.filter(
    (each) => each.start >= span.start && each.start < span.end,
  )) {
    const end = start + text.length;
    for (const { 0: word, groups } of skeleton.matchAll(CONTROL)) {
      if (groups!['open']) {
        open.push({ arms: [{ start: end, end }], hasElse: false });
        continue;
      }
      const choice = open.at(-1);
      if (!choice) return undefined;
      choice.arms.at(-1)!.end = start;
      choice.hasElse ||= /(?:else|default)\s*[:{]$/i.test(word);
      if (groups!['next'] || !choice.hasElse) choice.arms.push({ start: end, end });
      if (groups!['next']) continue;
      open.pop();
      if (choice.arms.some((arm) => arm.start < arm.end)) choices.push(choice.arms);
    }
  }
  return open.length ? undefined : choices;
}

export function hasElse(template: PhpTemplate, span: Span): boolean {
  return Boolean(choicesIn(template, span)?.[0]?.every(({ start, end }) => start < end));
}

/**
 * The fault of a span of markup, if it has one whichever way PHP goes. It is that of the version with every first arm.
 *
 * @param faultOf Gets each version, which is as long as the span and has spaces for the arms not taken.
 * @param matters Whether an arm's text can bear on the fault. A choice with no such arm is left as it is.
 */
export function faultOnEveryBranch<Fault>(
  template: PhpTemplate,
  span: Span,
  faultOf: (version: string) => Fault | undefined,
  matters?: (arm: string) => boolean,
): Fault | undefined {
  let first: Fault | undefined;
  for (const version of versionsOf(template, span, matters)) {
    const fault = faultOf(version);
    if (fault === undefined) return undefined;
    first ??= fault;
  }
  return first;
}

/** The fault of some version, where PHP makes one choice. Two may go together, so that a faulty version is never printed. */
export function faultOnOneBranch<Fault>(
  template: PhpTemplate,
  span: Span,
  faultOf: (version: string) => Fault | undefined,
): Fault | undefined {
  return choicesIn(template, span)?.length === 1
    ? [...versionsOf(template, span)].map(faultOf).find(Boolean)
    : undefined;
}

/** What PHP may print for a span. Nothing if there are too many versions. */
function* versionsOf(
  template: PhpTemplate,
  span: Span,
  matters: (arm: string) => boolean = () => true,
): Generator<string> {
  const { markup } = template;
  const choices = choicesIn(template, span)?.filter((arms) =>
    arms.some(({ start, end }) => matters(markup.slice(start, end))),
  );
  const versions = choices?.reduce((product, { length }) => product * length, 1) ?? Infinity;
  for (let number = 0; number < versions && versions <= MOST_VERSIONS; number++) {
    let rest = number;
    yield versionWith(markup.slice(span.start, span.end), span.start, choices!, (arms) => {
      const taken = arms[rest % arms.length];
      rest = Math.floor(rest / arms.length);
      return taken;
    });
  }
}

/**
 * Versions of some code that have every arm of its PHP between them, two for each arm at most: the other choices all
 * take their first arm, or all their last.
 */
export function versionsWithEachArm(php: PhpBlock[], start: number, code: string): string[] {
  const choices = choicesIn({ php }, { start, end: start + code.length }) ?? [];
  const versions = choices
    .flat()
    .slice(0, MOST_VERSIONS)
    .flatMap((wanted) =>
      [0, -1].map((other) =>
        versionWith(
          code,
          start,
          choices,
          (arms) => arms.find((arm) => contains(arm, wanted)) ?? arms.at(other),
        ),
      ),
    );
  return choices.length ? [...new Set(versions)] : [code];
}

/** `code`, which is at `offset` in its file, with spaces for the arms that are not taken. */
function versionWith(
  code: string,
  offset: number,
  choices: Choice[],
  take: (arms: Choice) => Span | undefined,
): string {
  for (const arms of choices) {
    const taken = take(arms);
    for (const { start, end } of arms.filter((arm) => arm !== taken && arm.start < arm.end))
      code = code.slice(0, start - offset) + ' '.repeat(end - start) + code.slice(end - offset);
  }
  return code;
}
