import path from 'node:path';
import { applyBaseline, readBaseline } from '../../check/baseline.ts';
import type { Finding } from '../../check/index.ts';
import { BASELINE_FILE } from '../../config/load.ts';
import { isFile, relative } from '../../shared/paths.ts';
import type { View } from '../../store/model.ts';
import type { Draft } from '../model.ts';

/**
 * Those of the findings in a draft's files that the project's baseline lists. The module may have been anywhere
 * when that was written, so only the path below its folder counts.
 */
export function acceptedAmong(
  findings: Finding[],
  { project, out }: Draft,
  { store, area }: View,
): Set<Finding> {
  const baseline = path.join(project.root, BASELINE_FILE);
  if (!isFile(baseline)) return new Set();

  const below = (file: string): string => `/${relative(out, path.resolve(store.root, file))}`;
  // In a theme, `web/js/a.js` is also the end of `Magento_Theme/web/js/a.js`.
  const files = findings.map(({ file }) => file).sort((a, b) => b.length - a.length);
  const entries = readBaseline(baseline).map((entry) => ({
    ...entry,
    // The checker weighs some faults differently in a built file.
    severity: undefined,
    file: files.find((file) => `/${entry.file}`.endsWith(below(file))) ?? entry.file,
  }));
  const { fresh } = applyBaseline(area, findings, entries);
  return new Set(findings.filter((finding) => !fresh.includes(finding)));
}
