import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../build/shared/text-file.ts';
import { generate, problemsOf } from './projects.ts';

function amend(xml: string | Buffer, sequence = ['Other_A']) {
  const { files } = generate({ sequence }, { 'etc/module.xml': Buffer.from(xml) });
  return files.find(({ path }) => path === 'etc/module.xml');
}

test.each([
  [
    '<config>\n  <module name="Acme_Fix" />\n</config>\n',
    '<config>\n  <module name="Acme_Fix">\n    <sequence>\n      <module name="Other_A"/>\n    </sequence>\n  </module>\n</config>\n',
  ],
  [
    "<config>\r\n\t<module name='Acme_Fix'>\r\n\t\t<sequence/>\r\n\t</module>\r\n</config>",
    "<config>\r\n\t<module name='Acme_Fix'>\r\n\t\t<sequence>\r\n\t\t\t<module name='Other_A'/>\r\n\t\t</sequence>\r\n\t</module>\r\n</config>",
  ],
  [
    '<config>\n <module name="Acme_Fix">\n  <sequence>\n   <!-- <module name="Other_A"/> -->\n  </sequence>\n </module>\n</config>',
    '<config>\n <module name="Acme_Fix">\n  <sequence>\n   <!-- <module name="Other_A"/> -->\n   <module name="Other_A"/>\n  </sequence>\n </module>\n</config>',
  ],
  [
    '<config><module name="Acme_Fix"></module></config>',
    '<config><module name="Acme_Fix"><sequence><module name="Other_A"/></sequence></module></config>',
  ],
])('follows the layout of %j', (before, after) => {
  expect(amend(before)).toEqual({ path: 'etc/module.xml', content: Buffer.from(after), amended: true });
});

test.each([
  [
    '<config>\n<module name="Acme_Other"/></config>',
    2,
    'declares Acme_Other, but requirejs-config.ts builds Acme_Fix',
  ],
  ['<config>\n<module name="Acme_Fix">\n</config>', 3, 'not valid XML'],
  ['<config/>', 1, 'declares no module'],
  ['', 1, 'not valid XML'],
])('rejects %j', async (xml, line, message) => {
  expect(await problemsOf(() => amend(xml, []))).toMatchObject([
    { line, message: expect.stringContaining(message) },
  ]);
});

test('adds what is missing and keeps every other byte', async () => {
  const names = fc.shuffledSubarray(['Other_A', 'Other_B', 'Other_C']);
  const gap = fc.constantFrom(
    '',
    ' ',
    '\n',
    '\n\t',
    '\n    ',
    ' \n\n  ',
    '<!-- é😀 </module> <sequence/> -->',
    '\n<?pi />?>\n',
  );
  const document = fc.record({
    gaps: fc.iterator(gap, { minLength: Infinity }),
    present: names,
    wanted: names,
    form: fc.constantFrom('closed module', 'no sequence', 'closed sequence', 'sequence', 'sequence'),
    mark: fc.constantFrom('"', "'"),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf8 bom', 'latin1', 'utf16le', 'utf16be'),
  });

  const property = fc.property(document, ({ gaps, present, wanted, form, mark, newline, encoding }) => {
    const had = form === 'sequence' ? present : [];
    const entries = had.map((name) => `<module name="${name}"/>~`).join('');
    const list =
      { sequence: `<sequence>~${entries}</sequence >`, 'closed sequence': '<sequence/>' }[form as string] ??
      '';
    const rest = form === 'closed module' ? '/>' : `>~${list}~</module>`;
    const text = `<?xml version="1.0"?>~<config>~<module note="/>" name="Acme_Fix"${rest}~</config>~`
      .replaceAll('"', mark)
      .replaceAll('~', () => gaps.next().value)
      .replaceAll('\n', newline);
    const bytes = encode(text, encoding);

    const amended = amend(bytes, wanted)?.content as Buffer | undefined;
    expect(amended === undefined).toBe(wanted.every((name) => had.includes(name)));
    if (!amended) return;
    const [sequence, ...extra] = elements(elements(parseXml(decode(amended)).root!)[0]!);
    expect(extra).toEqual([]);
    expect(elements(sequence!).map(({ attributes }) => attributes.name)).toEqual([
      ...new Set([...had, ...wanted]),
    ]);
    expect(amend(amended, wanted)).toBeUndefined();
    // One insertion, which may take the place of the `/>` of a self-closing tag.
    const replaceable = form.startsWith('closed')
      ? encode('/>', encoding.startsWith('utf16') ? encoding : 'utf8').length
      : 0;
    const kept = shared(bytes, amended) + shared(bytes.toReversed(), amended.toReversed());
    expect(kept).toBeGreaterThanOrEqual(bytes.length - replaceable);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

function encode(text: string, encoding: string): Buffer {
  if (encoding === 'utf8') return Buffer.from(text);
  if (encoding === 'latin1') return Buffer.from(text.replaceAll('😀', ''), 'latin1');
  const marked = Buffer.from(`\ufeff${text}`, encoding === 'utf8 bom' ? 'utf8' : 'utf16le');
  return encoding === 'utf16be' ? marked.swap16() : marked;
}

function elements(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child): child is XmlElement => child.type === 'element');
}

function shared(one: Uint8Array, other: Uint8Array): number {
  const index = one.findIndex((byte, at) => byte !== other[at]);
  return index < 0 ? one.length : index;
}
