// Preloaded into one untimed run of a command: lists the store's files that it reads, by how it parses them.
const fs = require('node:fs');
const path = require('node:path');

const { TRACE_ROOT, TRACE_OUT } = process.env;
const { openSync, readFileSync } = fs;
const opened = new Set();
const parsed = new Set();

function note(file) {
  if (typeof file === 'string' && file.startsWith(TRACE_ROOT + path.sep)) opened.add(file);
}

fs.openSync = (file, ...rest) => (note(file), openSync(file, ...rest));
fs.readFileSync = (file, ...rest) => (note(file), readFileSync(file, ...rest));
require('node:module').syncBuiltinESMExports();

const { dlopen } = process;
process.dlopen = (addon, ...rest) => {
  dlopen(addon, ...rest);
  const { parseSync } = addon.exports;
  if (parseSync)
    addon.exports.parseSync = (name, code, options) => (parsed.add(code), parseSync(name, code, options));
};

/** A script that the command only searches is `text`, like templates and PHP. */
function kindOf(file) {
  const name = path.basename(file);
  if (name === 'module.xml' || name === 'theme.xml') return 'xml';
  if (name.endsWith('.json')) return 'json';
  if (!name.endsWith('.js')) return 'text';
  // Deleted, so that a copy of a parsed file does not count as well.
  const isParsed = parsed.delete(new TextDecoder().decode(readFileSync(file)));
  return isParsed || name === 'requirejs-config.js' ? 'script' : 'text';
}

process.on('exit', () => {
  const files = { script: [], xml: [], json: [], text: [] };
  for (const file of opened) if (fs.existsSync(file)) files[kindOf(file)].push(file);
  fs.writeFileSync(TRACE_OUT, JSON.stringify(files));
});
