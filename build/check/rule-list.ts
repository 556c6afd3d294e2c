import type { Rule } from './rule.ts';
import configInvalid from './rules/config/config-invalid.ts';
import configMisplaced from './rules/config/config-misplaced.ts';
import destinationMissing from './rules/config/destination-missing.ts';
import disableNotFalse from './rules/config/disable-not-false.ts';
import disableTooEarly from './rules/config/disable-too-early.ts';
import disableUnmatched from './rules/config/disable-unmatched.ts';
import ignoreInvalid from './rules/config/ignore-invalid.ts';
import ignoreUnused from './rules/config/ignore-unused.ts';
import internalError from './rules/config/internal-error.ts';
import mapCapturesChildren from './rules/config/map-captures-children.ts';
import mapConflict from './rules/config/map-conflict.ts';
import moduleMissing from './rules/config/module-missing.ts';
import notRead from './rules/config/not-read.ts';
import sequenceStale from './rules/config/sequence-stale.ts';
import targetAlias from './rules/config/target-alias.ts';
import targetMissing from './rules/config/target-missing.ts';
import targetRemapped from './rules/config/target-remapped.ts';
import targetSuffix from './rules/config/target-suffix.ts';
import themeAmbiguous from './rules/config/theme-ambiguous.ts';
import themeUnsupported from './rules/config/theme-unsupported.ts';
import attributesOverwritten from './rules/mixins/attributes-overwritten.ts';
import blockedName from './rules/mixins/blocked-name.ts';
import checkoutOnlyDependency from './rules/mixins/checkout-only-dependency.ts';
import dependencyCycle from './rules/mixins/dependency-cycle.ts';
import kindMismatch from './rules/mixins/kind-mismatch.ts';
import loaderRace from './rules/mixins/loader-race.ts';
import methodMissing from './rules/mixins/method-missing.ts';
import mixinBypassed from './rules/mixins/mixin-bypassed.ts';
import mixinMissing from './rules/mixins/mixin-missing.ts';
import mixinNoReturn from './rules/mixins/mixin-no-return.ts';
import mixinNotFunction from './rules/mixins/mixin-not-function.ts';
import mixinOnMixin from './rules/mixins/mixin-on-mixin.ts';
import mixinShadowed from './rules/mixins/mixin-shadowed.ts';
import originalDropped from './rules/mixins/original-dropped.ts';
import resultDropped from './rules/mixins/result-dropped.ts';
import superAsync from './rules/mixins/super-async.ts';
import superMissing from './rules/mixins/super-missing.ts';
import widgetName from './rules/mixins/widget-name.ts';
import checkoutConfigMissing from './rules/scripts/checkout-config-missing.ts';
import copyIncomplete from './rules/scripts/copy-incomplete.ts';
import customerDataEarly from './rules/scripts/customer-data-early.ts';
import defineMissing from './rules/scripts/define-missing.ts';
import dependencyMissing from './rules/scripts/dependency-missing.ts';
import dependencyUndeclared from './rules/scripts/dependency-undeclared.ts';
import factoryCalled from './rules/scripts/factory-called.ts';
import jqueryAlwaysTrue from './rules/scripts/jquery-always-true.ts';
import jqueryDuplicate from './rules/scripts/jquery-duplicate.ts';
import jqueryRemoved from './rules/scripts/jquery-removed.ts';
import jqueryUiCompat from './rules/scripts/jquery-ui-compat.ts';
import mergeConflict from './rules/scripts/merge-conflict.ts';
import minifyUnsafe from './rules/scripts/minify-unsafe.ts';
import nameUndeclared from './rules/scripts/name-undeclared.ts';
import paramsMisaligned from './rules/scripts/params-misaligned.ts';
import quoteNull from './rules/scripts/quote-null.ts';
import shimMissing from './rules/scripts/shim-missing.ts';
import syntaxError from './rules/scripts/syntax-error.ts';
import bindingInvalid from './rules/views/binding-invalid.ts';
import bindingUnknown from './rules/views/binding-unknown.ts';
import bindingsAppliedTwice from './rules/views/bindings-applied-twice.ts';
import componentMisnamed from './rules/views/component-misnamed.ts';
import componentMissing from './rules/views/component-missing.ts';
import componentUndrawn from './rules/views/component-undrawn.ts';
import cspInline from './rules/views/csp-inline.ts';
import defineInHead from './rules/views/define-in-head.ts';
import initInvalid from './rules/views/init-invalid.ts';
import koUnbalanced from './rules/views/ko-unbalanced.ts';
import overrideMisplaced from './rules/views/override-misplaced.ts';
import phraseNotCollected from './rules/views/phrase-not-collected.ts';
import scopeMissing from './rules/views/scope-missing.ts';
import tagSelfClosed from './rules/views/tag-self-closed.ts';
import templateMissing from './rules/views/template-missing.ts';
import xmlInvalid from './rules/views/xml-invalid.ts';

export const RULES: Rule[] = [
  targetMissing,
  targetAlias,
  targetSuffix,
  targetRemapped,
  mapConflict,
  mapCapturesChildren,
  mixinMissing,
  mixinNotFunction,
  mixinNoReturn,
  mixinOnMixin,
  mixinBypassed,
  loaderRace,
  dependencyCycle,
  dependencyMissing,
  kindMismatch,
  widgetName,
  methodMissing,
  superAsync,
  originalDropped,
  attributesOverwritten,
  disableTooEarly,
  disableNotFalse,
  disableUnmatched,
  sequenceStale,
  configMisplaced,
  configInvalid,
  checkoutOnlyDependency,
  jqueryUiCompat,
  blockedName,
  mergeConflict,
  syntaxError,
  bindingInvalid,
  bindingUnknown,
  xmlInvalid,
  nameUndeclared,
  paramsMisaligned,
  destinationMissing,
  componentMissing,
  componentMisnamed,
  componentUndrawn,
  templateMissing,
  dependencyUndeclared,
  shimMissing,
  defineMissing,
  factoryCalled,
  customerDataEarly,
  checkoutConfigMissing,
  quoteNull,
  defineInHead,
  superMissing,
  resultDropped,
  mixinShadowed,
  copyIncomplete,
  overrideMisplaced,
  jqueryRemoved,
  jqueryDuplicate,
  jqueryAlwaysTrue,
  tagSelfClosed,
  koUnbalanced,
  scopeMissing,
  bindingsAppliedTwice,
  phraseNotCollected,
  cspInline,
  minifyUnsafe,
  initInvalid,
  moduleMissing,
  themeAmbiguous,
  themeUnsupported,
  ignoreInvalid,
  ignoreUnused,
  internalError,
  notRead,
];
