import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { parseSync } from 'rolldown/utils';

export const asModule = (body: string): string =>
  `define(["mage/translate", "jquery", "underscore"], function ($t, $, _) {\n${body}\n});\n`;

/** A module's value as JSON, with the phrases that it asked for. It runs as Magento's bundles run it. */
export function run(code: string): { value: string | undefined; asked: string[] } {
  const asked: string[] = [];
  const translate = (phrase: string) => (asked.push(phrase), `<${phrase}>`);
  let value: unknown;
  const define = (_ids: string[], factory: (...modules: unknown[]) => unknown) => {
    value = factory(translate, { mage: { __: translate } }, { i18n: translate });
  };
  runInNewContext('new Function(text)()', { define, text: Buffer.from(code).toString() });
  return { value: JSON.stringify(value), asked };
}

/** The syntax tree without positions or spelling, for telling whether two texts are the same program. */
export function tree(code: string): string {
  const { program, errors } = parseSync('a.js', code, { sourceType: 'script', preserveParens: false });
  if (errors[0]) return `Syntax error: ${errors[0].message}`;
  return JSON.stringify(program.body, (key, value) => {
    if (key === 'start' || key === 'end' || key === 'raw') return undefined;
    return typeof value === 'bigint' ? String(value) : value;
  });
}

/** What Magento's patterns find, stated as a scanner so as to share nothing with the code under test. */
export function phrasesIn(code: string): string[] {
  const text = code.replace(/(["'])[ \t\n\r]*\+[ \t\n\r]*\1/g, '');
  const phrases: string[] = [];
  for (const opening of [
    /\$t\([ \t\n\r]*["']/g,
    /(?:\$|jQuery)\.mage\.__\([ \t\n\r]*["']/g,
    /(?:i18n:|_\.i18n\()[ \t\n\r]*["']/g,
  ]) {
    for (let match; (match = opening.exec(text));) {
      const start = opening.lastIndex;
      const isBinding = match[0].includes('i18n');
      let end = isBinding ? start : start + 1;
      while (end < text.length && (text[end] !== text[start - 1] || text[end - 1] === '\\')) end++;
      if (end >= text.length) continue;
      opening.lastIndex = end + 1;
      const phrase = text.slice(start, end);
      if (isBinding ? phrase.includes('\n') : !/^[ \t\n\r]*\)/.test(text.slice(end + 1))) continue;
      phrases.push(phrase.replaceAll("\\'", "'").replaceAll('\\"', '"'));
    }
  }
  return phrases;
}

const { JSHRINK, MAGENTO_ROOT } = process.env;
const minifier =
  JSHRINK ?? (MAGENTO_ROOT && path.join(MAGENTO_ROOT, 'vendor/tedivm/jshrink/src/JShrink/Minifier.php'));

export const hasJShrink: boolean =
  !!minifier && existsSync(minifier) && spawnSync('php', ['-v']).status === 0;
export const NO_JSHRINK =
  'Skipped: needs php on PATH, and JSHRINK naming Minifier.php or MAGENTO_ROOT holding it';

/** Each script through the real JShrink, in one PHP process. A refusal gives text that does not parse. */
export function jshrink(scripts: string[]): string[] {
  const program = `
    require $argv[1];
    echo json_encode(array_map(function ($script) {
      try { return \\JShrink\\Minifier::minify($script); } catch (\\Exception $e) { return ') ' . $e->getMessage(); }
    }, json_decode(stream_get_contents(STDIN))), JSON_INVALID_UTF8_SUBSTITUTE);`;
  const input = JSON.stringify(scripts.map((script) => Buffer.from(script).toString()));
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  return JSON.parse(execFileSync('php', ['-r', program, '--', minifier ?? ''], options));
}
