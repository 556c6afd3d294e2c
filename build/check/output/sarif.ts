import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { View } from '../../store/model.ts';
import { RULES } from '../rule-list.ts';
import type { Finding } from '../rule.ts';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

/** The findings as a SARIF 2.1.0 log. */
export function toSarif(view: View, findings: Finding[]): object {
  const { version } = createRequire(import.meta.url)('magemix/package.json') as { version: string };
  const rules = RULES.map(({ code, summary }) => ({ id: code, shortDescription: { text: summary } }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'magemix', version, rules } },
        originalUriBaseIds: { STORE: { uri: pathToFileURL(path.join(view.store.root, path.sep)).href } },
        properties: { area: view.area, theme: view.theme?.name ?? null },
        results: findings.map(toResult),
      },
    ],
  };
}

function toResult({ code, severity, file, line, target, mixin, message, fix }: Finding): object {
  const uri = file
    .split('/')
    .map((part) => encodeURIComponent(Buffer.from(part).toString()))
    .join('/');
  const identity = JSON.stringify([code, file, target, mixin, message]);
  return {
    ruleId: code,
    ruleIndex: RULES.findIndex((rule) => rule.code === code),
    level: LEVELS[severity],
    message: { text: asPlainText(`${message} ${fix}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri, uriBaseId: 'STORE' },
          region: { startLine: Math.max(line, 1) },
        },
      },
    ],
    partialFingerprints: { 'magemix/v1': createHash('sha256').update(identity).digest('hex') },
    properties: { target, mixin },
  };
}

/** SARIF reads `[text](address)` as a link, and `{0}` as a placeholder. */
function asPlainText(text: string): string {
  return text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}');
}
