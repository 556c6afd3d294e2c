import type { Rule } from './rule.ts';
import blockedName from './rules/blocked-name.ts';
import checkoutOnlyDependency from './rules/checkout-only-dependency.ts';
import configInvalid from './rules/config-invalid.ts';
import configMisplaced from './rules/config-misplaced.ts';
import dependencyCycle from './rules/dependency-cycle.ts';
import disableNotFalse from './rules/disable-not-false.ts';
import disableTooEarly from './rules/disable-too-early.ts';
import disableUnmatched from './rules/disable-unmatched.ts';
import jqueryUiCompat from './rules/jquery-ui-compat.ts';
import kindMismatch from './rules/kind-mismatch.ts';
import mapConflict from './rules/map-conflict.ts';
import methodMissing from './rules/method-missing.ts';
import mixinBypassed from './rules/mixin-bypassed.ts';
import mixinMissing from './rules/mixin-missing.ts';
import mixinNoReturn from './rules/mixin-no-return.ts';
import mixinNotFunction from './rules/mixin-not-function.ts';
import mixinOnMixin from './rules/mixin-on-mixin.ts';
import originalDropped from './rules/original-dropped.ts';
import sequenceStale from './rules/sequence-stale.ts';
import superAsync from './rules/super-async.ts';
import targetAlias from './rules/target-alias.ts';
import targetMissing from './rules/target-missing.ts';
import targetRemapped from './rules/target-remapped.ts';
import targetSuffix from './rules/target-suffix.ts';
import widgetName from './rules/widget-name.ts';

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
];
