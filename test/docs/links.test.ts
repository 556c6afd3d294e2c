import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');
const list = (folder: string, recursive = false) =>
  readdirSync(path.join(ROOT, folder), { recursive, encoding: 'utf8' }).map((name) =>
    path.join(folder, name),
  );

const MANUAL = list('docs', true).filter((file) => file.endsWith('.md'));
const PAGES = ['README.md', ...MANUAL, ...list('examples').map((folder) => path.join(folder, 'README.md'))];

const proseOf = (page: string) => readFileSync(path.join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');

/** The relative links of a page, each with the file that it leads to. */
function linksOf(page: string) {
  const links = proseOf(page)
    .replace(/`[^`]*`/g, '')
    .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
  return [...links].map(([link, to, anchor]) => ({
    link,
    file: to ? path.join(page, '..', to) : page,
    anchor,
  }));
}

/** As GitHub makes them from the headings. */
function anchorsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('each link in %s leads to a file and a heading', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the README or the rule index lists each page of the manual', () => {
  const listed = ['README.md', 'docs/stores/rules/README.md'].flatMap(linksOf).map(({ file }) => file);
  expect(MANUAL.filter((page) => !listed.includes(page))).toEqual([]);
});
