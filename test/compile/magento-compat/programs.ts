import * as fc from 'fast-check';
import { asModule, run } from './support.ts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** Raise it with FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 150);

const from = (...choices: string[]) => fc.constantFrom(...choices);
const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((it) => it.join(''));
const text = (...pieces: string[]) => fc.array(from(...pieces), { maxLength: 5 }).map((it) => it.join(''));

const COMMON = [
  'a',
  ' ',
  '  ',
  '\t',
  '+',
  '-',
  '- -',
  '/',
  '//',
  '/*',
  '*/',
  'é',
  '\\\\',
  '\\n',
  '\x01',
  ' , ',
  '$',
  '{',
];
const gap = fc.oneof(
  { weight: 6, arbitrary: from('', ' ', ' ') },
  from('\n', '\t', '\r\n', '/**/', ' /* " */ ', ' /*! ` */', '/*@ - - */', ' // +\n', " // '\n", '/*\n*/'),
);
const string = fc.oneof(
  join('"', text(...COMMON, "'", '`', '\\"', '\\\n'), '"'),
  join("'", text(...COMMON, '"'), "'"),
);
const chunk = text(...COMMON, '"', "'", '\n', '\r\n', '\\`', '\\\n');
const regex = join(
  '/',
  from('a', ' ', '[/]', '"', '='),
  text('a', ' ', '\t', 'a+ +', '[/"]', '\\/', "'", '`', ' , '),
  from('/', '/g'),
);
const name = from('a', 'é', 'א', '$in', 'o.in', 'o.Return', 'o.do');

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression');
  const template = join('`', chunk, '${', gap, inner, gap, '}', chunk, '`');
  const operator = from('+', '-', '/', '/', '*', '<', '>', '&&', '||', '===', ',');
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(name, string, from('1', '2.', '.5', '1 .toFixed()'), join('`', chunk, '`')),
      join(regex, gap, '.test(', inner, ')'),
      join(inner, gap, operator, gap, inner),
      join(inner, gap, operator, gap, inner),
      join(from('+', '-', '!', 'typeof '), gap, inner),
      fc.oneof(join(name, from('++', '--')), join(from('++', '--'), gap, name)),
      join('(', gap, inner, gap, from(')', ' in o)')),
      join('(', name, gap, from('/=', '+='), gap, inner, ')'),
      join('(() =>', gap, inner, ')()'),
      join(inner, gap, '?', gap, inner, gap, ':', gap, inner),
      template,
      join('tag', template),
    ),
  };
});

const statement = fc.oneof(
  join('out.push(', gap, expression, gap, ')'),
  join('a =', gap, expression),
  join('if (a)', gap, expression),
  join('out.push((() => { return', gap, expression, gap, '})())'),
  join(
    'out.push(new class { x =',
    gap,
    expression,
    from(';', '\n'),
    from('y', '#y', '"y" = 1', 'é'),
    gap,
    '})',
  ),
);
const PRELUDE =
  'let a = 1, $in = 4, \u00e9 = 2, \u05d0 = 3; const out = [], o = { in: 5, Return: 6, do: 7 }, tag = (s, v) => [s, s.raw, v].join();\n';
const program = fc
  .array(join(statement, from(';', ';\n', '\n')), { minLength: 1, maxLength: 3 })
  .map((statements) => {
    const body = statements.join('');
    // Unused non-ASCII names would keep every program from the path that skips parsing.
    const prelude = /[éא]/.test(body) ? PRELUDE : PRELUDE.replace(/, [éא] = \d/g, '');
    return asModule(`${prelude}${body};return [out, a, o];`);
  });

/** Seeded modules that are dense in what JShrink misreads. Each runs without throwing. */
export function programs(): Promise<string[]> {
  return fc.sample(program.filter(runs), { seed: SEED, numRuns: RUNS });
}

/** Seeded lists of phrases that are dense in what Magento's patterns misread. */
export function phraseLists(): Promise<string[][]> {
  const phrase = text(...COMMON, '\\', '"', "'", '`', '\n', ')', '$t(', "' + '", '"+"', '\u00a0', '😀');
  const readable = phrase.filter((it) => !it.endsWith('\\'));
  return fc.sample(fc.array(readable, { minLength: 1, maxLength: 4 }), { seed: SEED, numRuns: RUNS });
}

function runs(code: string): boolean {
  try {
    run(code);
    return true;
  } catch {
    return false;
  }
}
