import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';
import { environmentReads } from './environment.ts';
import { evaluatedText } from './evaluated-text.ts';
import { exportClashes, undeclaredExports } from './exports.ts';
import { otherModuleSystems, relativeLazyImports } from './module-systems.ts';
import { nativeComponents } from './native-components.ts';
import { requireCalls } from './require-calls.ts';
import { unsupportedSyntax } from './syntax.ts';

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
