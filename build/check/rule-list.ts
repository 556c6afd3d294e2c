import type { Rule } from './rule.ts';
import blockedName from './rules/mixins/blocked-name.ts';
import checkoutOnlyDependency from './rules/mixins/checkout-only-dependency.ts';
import configInvalid from './rules/config/config-invalid.ts';
import configMisplaced from './rules/config/config-misplaced.ts';
import dependencyCycle from './rules/mixins/dependency-cycle.ts';
import dependencyMissing from './rules/scripts/dependency-missing.ts';
import disableNotFalse from './rules/config/disable-not-false.ts';
import disableTooEarly from './rules/config/disable-too-early.ts';
import disableUnmatched from './rules/config/disable-unmatched.ts';
import jqueryUiCompat from './rules/scripts/jquery-ui-compat.ts';
import kindMismatch from './rules/mixins/kind-mismatch.ts';
import mapConflict from './rules/config/map-conflict.ts';
import methodMissing from './rules/mixins/method-missing.ts';
import mixinBypassed from './rules/mixins/mixin-bypassed.ts';
import mixinMissing from './rules/mixins/mixin-missing.ts';
import mixinNoReturn from './rules/mixins/mixin-no-return.ts';
import mixinNotFunction from './rules/mixins/mixin-not-function.ts';
import mixinOnMixin from './rules/mixins/mixin-on-mixin.ts';
import notRead from './rules/config/not-read.ts';
import originalDropped from './rules/mixins/original-dropped.ts';
import sequenceStale from './rules/config/sequence-stale.ts';
import superAsync from './rules/mixins/super-async.ts';
import targetAlias from './rules/config/target-alias.ts';
import targetMissing from './rules/config/target-missing.ts';
import targetRemapped from './rules/config/target-remapped.ts';
import targetSuffix from './rules/config/target-suffix.ts';
import themeUnsupported from './rules/config/theme-unsupported.ts';
import widgetName from './rules/mixins/widget-name.ts';

/** In the order of the table in docs/check.md. */
export const RULES: Rule[] = [
  targetMissing,
  targetAlias,
  targetSuffix,
  targetRemapped,
  mapConflict,
  mixinMissing,
  mixinNotFunction,
  mixinNoReturn,
  mixinOnMixin,
  mixinBypassed,
  dependencyCycle,
  dependencyMissing,
  kindMismatch,
  widgetName,
  methodMissing,
  superAsync,
  originalDropped,
  disableTooEarly,
  disableNotFalse,
  disableUnmatched,
  sequenceStale,
  configMisplaced,
  configInvalid,
  checkoutOnlyDependency,
  jqueryUiCompat,
  blockedName,
  themeUnsupported,
  notRead,
];
