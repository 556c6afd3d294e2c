import type { MixinEntry } from '../../config/project.ts';
import type { Area } from '../../shared/areas.ts';
import { remember } from '../../shared/collections.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { attemptEach, stopOnErrors, type Findings } from '../failures.ts';
import { findCycles, type Linked } from '../link/cycles.ts';
import type { Graph } from '../link/origin.ts';
import { aliasesIn, aliasResolver } from '../resolve/amd-ids.ts';
import { readTarget, type Target } from './source.ts';

/** Each mixin's target, once it is known that the loader can apply them all. */
export function readTargets(
  graph: Graph,
  linked: Map<string, Linked>,
  sourceId: (source: string) => string,
  findings: Findings,
): Map<MixinEntry, Target> {
  const { project, modules } = graph;
  const aliases = (area: Area): Map<string, string> => aliasesIn(area, project, sourceId);
  const known = { base: aliases('base'), frontend: aliases('frontend'), adminhtml: aliases('adminhtml') };
  const targets = new Map<MixinEntry, Target>();

  attemptEach(
    project.mixins,
    findings,
    (entry) => entry.source,
    (entry) => {
      const at = (message: string, fix: string): Diagnostic => ({ file: project.configFile, message, fix });
      const target = entry.source
        ? readTarget(entry, modules.get(entry.source)!, graph, findings)
        : { id: entry.target!, at };
      checkTarget(target, known[entry.area]);
      targets.set(entry, target);
    },
  );

  for (const area of ['frontend', 'adminhtml'] as const) {
    const mixinsOf = new Map<string, string[]>();
    for (const [entry, { id: target }] of targets) {
      if (entry.area !== area && entry.area !== 'base') continue;
      remember(mixinsOf, target, () => []).push(entry.id ?? sourceId(entry.source!));
    }
    findings.errors.push(...findCycles(linked, mixinsOf, aliasResolver(area, project, known[area])));
    stopOnErrors(findings);
  }
  return targets;
}

/** Refuses a target that Magento's loader would never match. It compares resolved paths as text. */
function checkTarget({ id, at }: Target, aliases: Map<string, string>): void {
  const refuse = (reason: string, fix: string): never => {
    throw new BuildError(at(`A mixin on "${id}" would never be applied: ${reason}.`, fix));
  };

  if (id.endsWith('.js') && !aliases.has(id))
    refuse('it ends in ".js"', `Use "${id.slice(0, -'.js'.length)}".`);
  if (!id || /^[./]|[\s\\!]|\/\/|\/$|\/\.\.?\//.test(id)) {
    refuse('it is not a module id', 'Use the whole id, such as "Magento_Checkout/js/view/minicart".');
  }
  const real = aliases.get(id);
  if (real !== undefined && real !== id) refuse(`it is an alias of "${real}"`, `Use "${real}".`);
}
