import type { MixinEntry } from '../../config/project.ts';
import type { Area } from '../../shared/areas.ts';
import { remember } from '../../shared/collections.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { attemptEach, stopOnErrors, type Findings } from '../failures.ts';
import { findCycles, type Linked } from '../link/cycles.ts';
import type { Graph } from '../link/origin.ts';
import { aliasesIn, aliasResolver } from '../resolve/amd-ids.ts';
import { targetsInSource, type Target } from './source.ts';

/** Each mixin's targets, once it is known that the loader can apply them all. */
export function readTargets(
  graph: Graph,
  linked: Linked[],
  sourceId: (source: string) => string,
  findings: Findings,
): Map<MixinEntry, Target[]> {
  const { project, modules } = graph;
  const aliases = (area: Area): Map<string, string> => aliasesIn(area, project, sourceId);
  const known = { base: aliases('base'), frontend: aliases('frontend'), adminhtml: aliases('adminhtml') };
  const targets = new Map<MixinEntry, Target[]>();

  attemptEach(
    project.mixins,
    findings,
    (entry) => entry.source,
    (entry) => {
      const at = (message: string, fix: string): Diagnostic => ({ file: project.configFile, message, fix });
      const found = entry.source
        ? targetsInSource(entry, modules.get(entry.source)!, graph, findings)
        : entry.targets.map((id) => ({ id, at }));
      const faults = found.flatMap((target) => faultIn(target, known[entry.area]) ?? []);
      findings[entry.optional ? 'warnings' : 'errors'].push(...faults);
      targets.set(entry, found);
    },
  );

  for (const area of ['frontend', 'adminhtml'] as const) {
    const mixinsOf = new Map<string, string[]>();
    for (const [entry, found] of targets) {
      if (entry.isOff || (entry.area !== area && entry.area !== 'base')) continue;
      for (const { id } of found) remember(mixinsOf, id, () => []).push(entry.id ?? sourceId(entry.source!));
    }
    // An area's file hides one in `base` that has the same id.
    const onPage = ['base' as const, area].flatMap((each) =>
      linked.filter(({ areas }) => areas.includes(each)),
    );
    const byId = new Map(onPage.map((each) => [each.module.id, each]));
    findings.errors.push(...findCycles(byId, mixinsOf, aliasResolver(area, project, known[area])));
    stopOnErrors(findings);
  }
  return targets;
}

/** Why Magento's loader would never match a target. It compares resolved paths as text. */
function faultIn({ id, at }: Target, aliases: Map<string, string>): Diagnostic | undefined {
  const because = (reason: string, fix: string): Diagnostic =>
    at(`A mixin on "${id}" would never be applied: ${reason}.`, fix);

  if (id.endsWith('.js') && !aliases.has(id))
    return because('it ends in ".js"', `Use "${id.slice(0, -'.js'.length)}".`);
  if (!id || /^[./]|[\s\\!]|\/\/|\/$|\/\.\.?\//.test(id)) {
    return because('it is not a module id', 'Use the whole id, such as "Magento_Checkout/js/view/minicart".');
  }
  const real = aliases.get(id) ?? id;
  return real === id ? undefined : because(`it is an alias of "${real}"`, `Use "${real}".`);
}
