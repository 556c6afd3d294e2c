// The baseline for the store commands: node read-and-parse.js LIST. It is told where the files are, so
// unlike a command it lists no folder, and it keeps nothing. It parses only the scripts that the
// command parsed. Prints how many files it got through.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseSync } from 'rolldown/utils';

const { parseXml } = createRequire(import.meta.url)('@rgrove/parse-xml');

const [list] = process.argv.slice(2);

// The parser builds its tree only when asked for it.
const script = (text) =>
  parseSync('file.js', text, { sourceType: 'commonjs', preserveParens: false }).program;
const PARSERS = {
  script,
  xml: parseXml,
  json: JSON.parse,
  text: String,
};

let count = 0;
for (const [kind, files] of Object.entries(JSON.parse(readFileSync(list, 'utf8')))) {
  for (const file of files) {
    PARSERS[kind](readFileSync(file, 'utf8'));
    count++;
  }
}
console.log(count);
