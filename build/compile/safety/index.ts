import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';
import { exportClashes, undeclaredExports } from './exports.ts';
import { environmentReads, evaluatedText } from './globals.ts';
import { otherModuleSystems, relativeLazyImports, requireCalls } from './module-systems.ts';
import { nativeComponents, unsupportedSyntax } from './syntax.ts';

const ERRORS = [
  unsupportedSyntax,
  otherModuleSystems,
  evaluatedText,
  environmentReads,
  relativeLazyImports,
  undeclaredExports,
  exportClashes,
];
const WARNINGS = [nativeComponents, requireCalls];

/** What in one file cannot work as an AMD module in Magento. */
export function checkSafety(source: Source): { errors: Diagnostic[]; warnings: Diagnostic[] } {
  return {
    errors: ERRORS.flatMap((check) => check(source)),
    warnings: WARNINGS.flatMap((check) => check(source)),
  };
}
