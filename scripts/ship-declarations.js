// Copies into dist/lib the declaration files that `exports` leads to. tsc writes them all to another folder, as it
// would not write a deleted one again when an export comes to need it.
import { globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseSync, Visitor } from 'rolldown/utils';

const ROOT = path.resolve(import.meta.dirname, '..');
const [LIB, ALL] = ['dist/lib', 'dist/declarations'].map((folder) => path.join(ROOT, folder));

const { exports } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? path.join(ROOT, types) : [])));

for (const file of reached) {
  const isEmitted = file.startsWith(LIB + path.sep);
  const text = readFileSync(isEmitted ? ALL + file.slice(LIB.length) : file, 'utf8');
  if (isEmitted) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  for (const id of importsOf(file, text).filter((each) => each.startsWith('.'))) {
    reached.add(path.resolve(file, '..', id.replace(/(?:\.d)?\.[jt]s$/, '.d.ts')));
  }
}
for (const file of globSync('**/*.d.ts', { cwd: LIB }).map((name) => path.join(LIB, name))) {
  if (!reached.has(file)) rmSync(file);
}

function importsOf(file, text) {
  const ids = [];
  const add = ({ source }) => source && ids.push(source.value);
  const kinds = ['ImportDeclaration', 'ExportAllDeclaration', 'ExportNamedDeclaration', 'TSImportType'];
  new Visitor(Object.fromEntries(kinds.map((kind) => [kind, add]))).visit(parseSync(file, text).program);
  return ids;
}
