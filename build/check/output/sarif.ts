import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { oncePer } from '../../shared/tracking.ts';
import { unless, isBuildError } from '../../shared/errors.ts';
import { realPath } from '../../shared/paths.ts';
import type { Store, View } from '../../store/model.ts';
import { identityOf } from '../identity.ts';
import { nameOfView, type MergedFinding } from '../merge.ts';
import { RULES } from '../rule-list.ts';
import type { Finding } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { lineHasher } from './line-hash.ts';
import { pathInRepository, repositoryOf } from './repository.ts';
import { readRuleHelp } from './rule-help.ts';
import { describeViews } from './views.ts';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
/** GitHub's limit. */
const LONGEST_DESCRIPTION = 1024;

/** The findings as a SARIF 2.1.0 log. GitHub takes its paths to start at the repository, whatever their base says. */
export function toSarif(views: View[], findings: MergedFinding[], others: readonly Rule[] = []): object {
  const all = [...RULES, ...others];
  const { version } = createRequire(import.meta.url)('magemix/package.json') as { version: string };
  const { store } = views[0]!;
  const help = readRuleHelp();
  const repository = repositoryOf(store.root);
  const uriBaseId = repository === realPath(store.root) ? 'STORE' : 'REPOSITORY';

  const results = findings.map((finding) => {
    const { code, severity, file, target, mixin, subject, pages, message, fix } = finding;
    const uri = toUri(pathInRepository(repository, store.root, file));
    const { line: startLine, column: startColumn, endLine, endColumn } = finding;
    const region = { startLine, startColumn, endLine, endColumn };
    const where = describeViews(finding, views);
    return {
      ruleId: code,
      ruleIndex: all.findIndex((rule) => rule.code === code),
      level: LEVELS[severity],
      message: { text: asPlainText(`${message} ${fix}${where ? ` It shows in ${where}.` : ''}`) },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId }, region } }],
      partialFingerprints: fingerprintsOf(store, finding),
      properties: {
        target,
        mixin,
        subject,
        pages,
        upstream: finding.upstream,
        views: views.length > 1 ? finding.views : undefined,
      },
    };
  });
  const rules = all.map((rule) => describeRule(rule, help.get(rule.code) ?? rule.summary));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'magemix', version, rules } },
        invocations: [{ executionSuccessful: !findings.some(({ code }) => code === 'internal-error') }],
        originalUriBaseIds: { [uriBaseId]: baseOf(repository), STORE: baseOf(store.root) },
        properties: views.length > 1 ? { views: views.map(nameOfView) } : nameOfView(views[0]!),
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

function describeRule({ code, summary }: Rule, markdown: string): object {
  const text = asPlainText(markdown.replace(/\*\*(\w[^*`]*)\*\*/g, '$1'));
  const opening = text.split('\n\n')[0]!.replaceAll('\n', ' ');
  return {
    id: code,
    shortDescription: { text: asPlainText(summary) },
    fullDescription: { text: opening.length > LONGEST_DESCRIPTION ? asPlainText(summary) : opening },
    help: { text, markdown: doubleBraces(markdown) },
  };
}

/** `magemix/v1` changes with the wording. It stays for the tools that have stored it. */
function fingerprintsOf(store: Store, finding: Finding): object {
  const { code, file, line, target, mixin, message } = finding;
  const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');
  const byMessage = hashOf(JSON.stringify([code, file, target, mixin, message]));
  return {
    primaryLocationLineHash: hasherOf(store, file)?.(line) ?? byMessage,
    'magemix/v1': byMessage,
    'magemix/v2': hashOf(identityOf(finding)),
  };
}

/** Missing for a folder, and for a file that cannot be read. */
const hasherOf = oncePer((store: Store, file) => {
  const bytes = unless([isBuildError], () => store.readBytes(path.resolve(store.root, file)));
  return bytes && lineHasher(bytes.toString());
});

function baseOf(folder: string): object {
  return { uri: pathToFileURL(path.join(folder, path.sep)).href };
}

function toUri(file: string): string {
  return file
    .split('/')
    .map((part) => encodeURIComponent(Buffer.from(part).toString()))
    .join('/');
}

/** SARIF reads `[text](address)` as a link. */
function asPlainText(text: string): string {
  return doubleBraces(text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]'));
}

/** Single braces are for placeholders, such as `{0}`. */
function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}
