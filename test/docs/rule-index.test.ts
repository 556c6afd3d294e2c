import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../build/check/rule-list.ts';
import { KINDS } from '../../build/check/upgrade-rules.ts';

const FOLDER = path.resolve(import.meta.dirname, '../../docs/stores/rules');
const SUMMARIES = new Map<string, string>([...RULES, ...KINDS].map(({ code, summary }) => [code, summary]));

const INTRODUCTION = `<!-- Generated from the rules by: npx vitest run test/docs/rule-index --update -->
# Rule index

\`magemix check\` has ${RULES.length} rules, and \`magemix compare\` adds ${KINDS.length} findings about an upgrade. Each finding
ends in its code, such as \`[target-alias]\`. Follow a code to see how grave it is and how to mend it.
`;

const pages = ['config', 'mixins', 'scripts', 'views', 'upgrade'].map((name) => {
  const file = `${name}.md`;
  const text = readFileSync(path.join(FOLDER, file), 'utf8');
  const [title, ...codes] = [...text.matchAll(/^##? (.+)$/gm)].map((match) => match[1]!);
  return { file, title, codes };
});

test('each rule has one section, and each section has a rule', () => {
  expect(pages.flatMap(({ codes }) => codes).toSorted()).toEqual([...SUMMARIES.keys()].toSorted());
});

test("each rule's source, test and section have one group and name", () => {
  const namesIn = (folder: string, ending: string) =>
    globSync(`*/*${ending}`, { cwd: path.join(FOLDER, '../../..', folder) })
      .map((file) => file.slice(0, -ending.length).replace(path.sep, '/'))
      .toSorted();
  const sections = pages
    .filter(({ file }) => file !== 'upgrade.md')
    .flatMap(({ file, codes }) => codes.map((code) => file.replace('.md', `/${code}`)));
  expect(namesIn('build/check/rules', '.ts')).toEqual(sections.toSorted());
  expect(namesIn('test/check/rules', '.test.ts')).toEqual(sections.toSorted());
});

test('the rule index is up to date', async () => {
  const sections = pages.map(({ file, title, codes }) => {
    const rows = codes.map((code) => `| [\`${code}\`](${file}#${code}) | ${SUMMARIES.get(code)} |\n`);
    return `\n## ${title}\n\n| Code | What it finds |\n| --- | --- |\n${rows.join('')}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot(path.join(FOLDER, 'README.md'));
});
