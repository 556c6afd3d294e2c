// The baseline for the store commands: node read-and-parse.js LIST. It is told where the files are, so unlike
// a command it lists no folder. Prints how many files it got through.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseSync } from 'rolldown/utils';

const { parseXml } = createRequire(import.meta.url)('@rgrove/parse-xml');

const PARSERS = {
  // The parser builds its tree only when asked for it.
  script: (text) => parseSync('file.js', text, { sourceType: 'commonjs', preserveParens: false }).program,
  xml: parseXml,
  json: JSON.parse,
  text: (text) => text,
};

const results = Object.entries(JSON.parse(readFileSync(process.argv[2], 'utf8'))).flatMap(([kind, files]) =>
  files.map((file) => PARSERS[kind](readFileSync(file, 'utf8'))),
);
console.log(results.length);
