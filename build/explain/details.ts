import type { ExplainedMethod, ExplainedTarget, Mapping } from './model.ts';

const MOST_HEIRS = 8;
const WIDTH = 110;

/** The lines about an id that is asked for: who maps, copies or extends its file, and its methods. */
export function detailLines(target: ExplainedTarget): string[] {
  const { helper, mappings = [], copies = [], extendedBy = [] } = target;
  const methods = withoutRepeats(target.methods ?? []);
  const more = extendedBy.length - MOST_HEIRS;
  const own = methods.filter(({ inherited }) => !inherited);
  const inherited = Map.groupBy(
    methods.filter((each) => each.inherited),
    ({ file }) => file,
  );
  return [
    ...section('Mapped:', mappings.map(describeMapping)),
    ...section(
      'Other copies, which these pages do not get:',
      copies.map(({ file }) => file),
    ),
    ...section('Extended by:', [
      ...extendedBy.slice(0, MOST_HEIRS),
      ...(more > 0 ? [`and ${more} more, which --json lists`] : []),
    ]),
    ...section(
      `Methods${helper ? `, for ${helper}` : ''}:`,
      own.map((each) => `${String(each.line).padStart(4)}  ${signatureOf(each)}`),
    ),
    ...[...inherited].flatMap(([file, list]) =>
      section(
        file ? `Inherited from ${file}:` : 'From a library:',
        wrap(list.map((each) => `${signatureOf(each)}${each.line ? `:${each.line}` : ''}`)),
      ),
    ),
  ];
}

/** A method that all the widgets of a script share is listed once, without a widget's name. */
function withoutRepeats(methods: ExplainedMethod[]): ExplainedMethod[] {
  const widgets = new Set(methods.flatMap((each) => each.export ?? [])).size;
  return [...Map.groupBy(methods, ({ name, file, line }) => `${name} ${file}:${line}`).values()].flatMap(
    (same) => (widgets > 1 && same.length === widgets ? { ...same[0]!, export: undefined } : same),
  );
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? [title, ...lines.map((line) => `  ${line}`)] : [];
}

function describeMapping({ section: key, scope, from, to, file, line }: Mapping): string {
  return `${from} -> ${to}${scope && scope !== '*' ? ` for ${scope}` : ''}, by ${key} in ${file}:${line}`;
}

function signatureOf({ name, parameters, export: member }: ExplainedMethod): string {
  return `${[member, name].filter(Boolean).join('.') || 'function '}(${parameters?.join(', ') ?? '?'})`;
}

function wrap(items: string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length && lines.at(-1)!.length + item.length < WIDTH) lines[lines.length - 1] += `  ${item}`;
    else lines.push(item);
  }
  return lines;
}
