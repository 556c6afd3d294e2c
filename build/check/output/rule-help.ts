import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isFolder } from '../../shared/paths.ts';
import { readText } from '../../shared/text-file.ts';

export const RULES_PAGES: string = path.join(
  createRequire(import.meta.url).resolve('magemix/package.json'),
  '../docs/stores/rules',
);

/** The Markdown under each heading of the rules pages that is a rule's code, by that code. */
export function readRuleHelp(folder: string = RULES_PAGES): Map<string, string> {
  // Some tools strip the docs from node_modules.
  const pages = isFolder(folder) ? readdirSync(folder).filter((name) => name.endsWith('.md')) : [];
  const help = new Map<string, string>();
  for (const page of pages) {
    const text = readText(path.join(folder, page)).replaceAll('\r\n', '\n');
    for (const section of text.split(/^(?=#{2,3} )/m)) {
      const [, code, body] = /^#{2,3} `?([a-z\d-]+)`?\n([^]*)/.exec(section) ?? [];
      if (code && body?.trim()) help.set(code, withoutLocalLinks(body.trim()));
    }
  }
  return help;
}

/** A link to another page of the manual leads nowhere from a report. Code spans stay as they are. */
function withoutLocalLinks(markdown: string): string {
  return markdown.replace(
    /`[^`]*`|\[([^[\]]+)\]\((?!https?:)[^()]*\)/g,
    (found, text?: string) => text ?? found,
  );
}
