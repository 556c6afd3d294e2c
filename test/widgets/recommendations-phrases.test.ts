import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');
const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => pattern.test(file))
    .map((file) => read(path.join(folder, file)));
const matches = (texts, pattern) =>
  texts.flatMap((text) => [...text.matchAll(pattern)].map((match) => match[1]));

test('en_US.csv lists every phrase of the module, and no other', () => {
  const xml = filesIn('module', /\.xml$/);
  const used = new Set([
    ...matches(filesIn('module', /\.(php|phtml)$/), /\b__\('(.*?)'[,)]/g),
    ...matches(filesIn('src/widgets', /\.ts$/), /\$t\('(.*?)'/g),
    ...matches(xml, /<(?:label|comment|description|title)\b[^>]*>(.*?)</g),
    ...matches(xml, / (?:label|title)="(.*?)"/g),
  ]);
  expect(read('module/i18n/en_US.csv').trimEnd().split('\n').toSorted()).toEqual(
    [...used].map((phrase) => `"${phrase}","${phrase}"`).toSorted(),
  );
});

test('the templates have no words outside __(), and no script', () => {
  for (const template of filesIn('module', /\.phtml$/)) {
    const markup = template.replace(/<\?.*?\?>/gs, '');
    expect(markup.replace(/<[^>]*>/g, '').trim()).toBe('');
    expect(markup).not.toMatch(/ (aria-label|title|alt|data-label)="[^"]|<script| (on\w+|style)=/);
  }
});
