import { expect, test } from 'vitest';
import { findingsOf } from '../../support.ts';

const markersIn = (file: string, text: string) =>
  findingsOf({ [`Acme_Fix/view/frontend/${file}`]: text })
    .filter(({ code }) => code === 'merge-conflict')
    .map(({ severity, line }) => `${severity} ${line}`);

test.each(['web/js/a.js', 'web/template/a.html', 'templates/a.phtml'])(
  'reports markers in %s once',
  (file) => {
    expect(markersIn(file, 'a\r\n<<<<<<< HEAD\r\nb\r\n=======\r\nc\r\n>>>>>>> main\r\n')).toEqual([
      'error 2',
    ]);
    expect(markersIn(file, 'a\nb\n>>>>>>> main')).toEqual(['error 3']);
  },
);

test('a rule or an underline in a comment is no marker', () => {
  expect(markersIn('web/js/a.js', '/*\nLicence\n=======\n<<<<<<<<<<\n <<<<<<< a\n*/')).toEqual([]);
});
