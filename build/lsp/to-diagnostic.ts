import { readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { RULES_PAGES } from '../check/output/rule-help.ts';
import { isFolder } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import type { Shown } from './findings.ts';
import { rangeOfPlace } from './ranges.ts';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

let links: Map<string, string> | undefined;

export function toDiagnostic(document: TextDocument, shown: Shown): Diagnostic {
  const { severity, code, message, fix } = shown;
  const href = code && (links ??= new Map(readLinks())).get(code);
  return {
    range: rangeOfPlace(document, shown),
    severity: SEVERITIES[severity],
    source: 'magemix',
    ...(code && { code }),
    ...(href && { codeDescription: { href } }),
    message: fix ? `${message}\n${fix}` : message,
  };
}

/** Each rule's section in the manual that came with this version. Some tools strip the docs from node_modules. */
function* readLinks(): Generator<[code: string, href: string]> {
  for (const page of isFolder(RULES_PAGES) ? readdirSync(RULES_PAGES) : []) {
    const file = path.join(RULES_PAGES, page);
    for (const [, code] of page.endsWith('.md') ? readText(file).matchAll(/^#{2,3} `?([a-z\d-]+)`?$/gm) : [])
      yield [code!, `${pathToFileURL(file).href}#${code}`];
  }
}
