import { exitsOf } from '../../../js/exits.ts';
import { TOO_DEEP } from '../../../js/script.ts';
import { isFunction, type FunctionNode, type Node } from '../../../js/walk.ts';
import { InternalError } from '../../../shared/errors.ts';
import { perView, type View } from '../../model.ts';
import { isDepthLimit, readAmd, type AmdFile } from '../../one-file/scripts/index.ts';
import { readBuilt } from './built.ts';
import { readEffects } from './hand-written.ts';
import { importsOf } from './imported.ts';
import type { MixinFacts } from './model.ts';
import { usesFirstArgument } from './original.ts';
import { References } from './references.ts';
import { assignedExports, describeUncallable, isNothing, readResults } from './results.ts';
import { Values } from './values.ts';

/** What the mixin in `file` does to its target. Of a file that cannot be read or parsed, nothing is known. */
export const readMixin: (view: View, file: string) => MixinFacts = perView((view, file) => {
  let found: Partial<MixinFacts>;
  try {
    found = readFile(readAmd(view.store, file), importsOf(view, file));
  } catch (error) {
    if (!isDepthLimit(view.store, file, error)) throw new InternalError(error, 'reading this mixin', file);
    found = { fault: { file, message: TOO_DEEP } };
  }
  const lists = { changes: [], results: [], demands: [], widgets: [], lateSupers: [] };
  return { file, line: 1, exports: 'unknown', style: 'unknown', ...lists, ...found };
});

function readFile(amd: AmdFile, imported: References['imported']): Partial<MixinFacts> {
  if (amd.fault) return { fault: amd.fault };
  if (!/\bdefine\b/.test(amd.script.code)) {
    return { exports: 'other', exportsInstead: 'nothing, as it never calls define()' };
  }
  // Which of a bundle's modules is the mixin depends on the id that it is asked for by.
  if (!amd.define?.factory || (amd.defines.length > 1 && amd.define.name !== undefined)) return {};

  const { line, call, dependencies, factory } = amd.define;
  const values = new Values(amd);
  const place = { line, span: values.headOf(call) };
  const body = values.resolve(factory);
  const other = (what: string | undefined): Partial<MixinFacts> =>
    what ? { ...place, exports: 'other', exportsInstead: what } : place;
  if (!isFunction(body)) return other(describeUncallable(body));
  // RequireJS tests for `[object Function]`, so it takes an async factory as the module's value.
  if (body.async || body.generator) return place;

  const references = new References(values, body, dependencies, imported);
  const returned = exitsOf(body).flatMap(({ value }) => (value ? values.branches(value) : []));
  const assigned = assignedExports(values, body).map((each) => values.resolve(each));
  const exported = (returned.length ? returned : assigned).filter((each) => !isNothing(values, each));
  if (!exported.length) return other(/\bexports\b/.test(values.script.code) ? undefined : 'nothing');
  if (exported.every(describeUncallable)) return other(describeUncallable(exported[0]!));

  const [only, ...others] = new Set(exported);
  if (!others.length) return readExport(references, only!) ?? place;

  // Often one is `target => target`, for pages where the feature is off. The longest does the work.
  const [longest] = exported.sort((a, b) => b.end - b.start - (a.end - a.start));
  const facts = readExport(references, longest!);
  const changes = facts?.changes?.map((change) => ({ ...change, isConditional: true }));
  return { ...place, ...facts, changes: changes ?? [], demands: [] };
}

function readExport(references: References, exported: Node): Partial<MixinFacts> | undefined {
  const facts = isFunction(exported) ? readFunction(references, exported) : readBuilt(references, exported);
  return facts && { ...facts, exported: { node: exported, references } };
}

function readFunction(references: References, mixin: FunctionNode): Partial<MixinFacts> {
  const { values } = references;
  references.setMixin(mixin);
  const outcome = readResults(references, mixin);
  return {
    line: values.lineAt(mixin.start),
    span: values.headOf(mixin),
    exports: 'function',
    usesTarget: usesFirstArgument(values, mixin),
    ...outcome,
    ...readEffects(references, mixin, outcome.results),
  };
}
