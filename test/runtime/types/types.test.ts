import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, tsc } from './tsc.ts';

const here = join(root, 'test/runtime/types');
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

describe('in this repository', () => {
  let diagnostics: string[];
  beforeAll(() => {
    diagnostics = tsc(here);
  });

  test('right uses compile and wrong ones do not', () => {
    expect(diagnostics.filter((text) => !text.includes('mistakes.ts('))).toEqual([]);
  });

  const lines = read(here, 'mistakes.ts').split(/\r?\n/);
  const mistakes = lines.flatMap((text, index) => {
    const message = /^\/\/ error: (.*)/.exec(text)?.[1];
    return message ? [{ line: index + 2, message }] : [];
  });

  test.each(mistakes)('line $line of mistakes.ts has one error: $message', ({ line, message }) => {
    const found = diagnostics.filter((text) => text.includes(`mistakes.ts(${line},`));
    expect(found).toEqual([expect.stringContaining(message)]);
  });
});

describe('from the installed package', () => {
  let project: string;

  function check(compilerOptions: object, include: string[]) {
    const config = { compilerOptions: { strict: true, noEmit: true, ...compilerOptions }, include };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config));
    return tsc(project);
  }

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), 'magemix-types-'));
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(join(root, 'node_modules/@types'), join(project, 'node_modules/@types'), 'junction');

    const source = join(project, 'magemix');
    for (const path of ['package.json', 'tsconfig.json', 'tsconfig.lib.json', 'src/runtime', 'types']) {
      cpSync(join(root, path), join(source, path), { recursive: true });
    }
    const errors = tsc(join(source, 'tsconfig.lib.json'));
    if (errors.length) throw new Error(errors.join('\n'));
    cpSync(join(source, 'dist/declarations'), join(source, 'dist/lib'), { recursive: true });
    renameSync(source, join(project, 'node_modules/magemix'));

    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    cpSync(join(here, 'cases'), join(project, 'cases'), { recursive: true });
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  test.each(['preserve', 'nodenext'])('importing magemix brings every declaration (module: %s)', (module) => {
    const options = { module, target: 'es2022', allowImportingTsExtensions: true };
    expect(check(options, ['cases'])).toEqual([]);
  });

  test('noPropertyAccessFromIndexSignature refuses a member that a class does not declare', () => {
    writeFileSync(
      join(project, 'closed.ts'),
      `import Component from 'uiComponent';
       Component.extend({ save() { this.observe('a'); this.save(); this.svae(); } });`,
    );
    const options = { module: 'preserve', types: ['magemix/amd'], noPropertyAccessFromIndexSignature: true };
    expect(check(options, ['closed.ts'])).toEqual([expect.stringContaining("'svae'")]);
  });

  test('magemix/amd alone types the imports of a project that uses no helper', () => {
    writeFileSync(
      join(project, 'plain.ts'),
      `import { build } from 'mage/url';
       // @ts-expect-error
       build(1);`,
    );
    expect(check({ module: 'preserve', types: ['magemix/amd'] }, ['plain.ts'])).toEqual([]);
  });
});

test('every declared id can be imported with its type', () => {
  const stock = join(root, 'src/runtime/types/stock');
  const declared = readdirSync(stock).flatMap((file) => {
    const entries = /interface \w+Modules \{([^]*)/.exec(read(stock, file))?.[1] ?? '';
    return [...entries.matchAll(/^ {2}'(.+?)':/gm)].map((match) => match[1]);
  });
  const importable = read(root, 'types/stock.d.cts').matchAll(
    /declare module '(.+)\*(.+)' \{\s+.*ModuleValue<'\1\2'>/g,
  );

  expect([...importable].map((match) => match[1] + match[2]).sort()).toEqual(declared.sort());
});
