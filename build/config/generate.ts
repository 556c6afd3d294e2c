import path from 'node:path';
import { AREAS, type Area } from '../shared/areas.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import { moduleOf } from '../shared/ids.ts';
import { GENERATED_MARK, type OutputFile } from '../shared/output-file.ts';
import { amendModuleXml } from './amend-module-xml.ts';
import { extendedScript } from './extends.ts';
import { locateFaults, type Faults } from './faults.ts';
import { configPathOf } from './layout.ts';
import { literal } from './literal.ts';
import { composerJson, moduleXml, registrationPhp } from './module-files.ts';
import { orderMixins } from './order.ts';
import { checkMixins, mentionsIn, ownMixins, turnsOff, type Mention } from './own-mixins.ts';
import { placementCode } from './placement-code.ts';
import { planMixins, type MixinPlan } from './plan.ts';
import type { CompiledSources, Project } from './project.ts';
import { themeFiles } from './theme-files.ts';

const MODULE_XML = 'etc/module.xml';

/**
 * Each area's `requirejs-config.js`, and the files that make the output a Magento module or theme.
 * `folder` is where `handWritten` reads, and serves only to name a faulty file.
 */
export function generateConfig(
  project: Project,
  sources: CompiledSources,
  handWritten: (path: string) => Buffer | undefined,
  folder: string = project.root,
): { files: OutputFile[]; warnings: Diagnostic[] } {
  const faults: Faults = { errors: [], warnings: [] };
  const mixins = ownMixins(project, sources);
  const mentions = mentionsIn(project, mixins);
  checkMixins(project, mixins, mentions, faults);

  const targets = Map.groupBy(mixins, ({ target }) => target);
  // A mixin that names itself would be reported again as a cycle.
  if (faults.errors.length === 0) {
    for (const [target, listed] of targets) targets.set(target, orderMixins(listed, project.root, faults));
  }
  if (faults.errors.length > 0) throw new BuildError(...locateFaults(project.configFile, faults.errors));

  const files: OutputFile[] = [];
  const off = mentions.filter(turnsOff);
  for (const area of AREAS) {
    const content = areaScript(project, sources, area, planMixins(area, project.module, targets, off));
    if (content) files.push({ path: configPathOf(project, area), content });
  }
  if (project.theme) files.push(...themeFiles(project, handWritten, folder));
  else files.push(...moduleFiles(project.module, sequenceOf(project, mentions), handWritten, folder));
  return { files, warnings: locateFaults(project.configFile, faults.warnings) };
}

function areaScript(
  project: Project,
  sources: CompiledSources,
  area: Area,
  plan: MixinPlan,
): string | undefined {
  const { map, paths, shim, deps, config } = project.loader[area];
  const aliases = project.widgets
    .filter((widget) => widget.area === area)
    .map(({ name, source }) => [name, sources.idOf(source)]);
  const sections = Object.entries({
    map: aliases.length > 0 ? { ...map, '*': { ...map?.['*'], ...Object.fromEntries(aliases) } } : map,
    paths,
    shim,
    deps,
    config: plan.states.size > 0 ? { ...config, mixins: plan.states } : config,
  }).filter(([, section]) => section && Object.keys(section).length > 0);
  const extended = project.extends?.find((each) => each.area === area);
  if (sections.length === 0 && !extended) return undefined;

  const code = plan.placements.size > 0 ? placementCode(plan.placements) : '';
  const header = `${GENERATED_MARK} from requirejs-config.ts. Edit that file instead.`;
  const settings = literal(new Map(sections));
  return `${header}\n${extended ? extendedScript(extended.code, settings) : `var config = ${settings};\n`}${code}`;
}

/** A `false` or an `appliedAfter` counts only if the other module's files merge before ours. */
function sequenceOf(project: Project, mentions: Mention[]): string[] {
  const names = new Set(project.sequence);
  for (const { id, relation } of mentions) {
    const name = relation !== 'appliedBefore' && moduleOf(id);
    if (name) names.add(name);
  }
  names.delete(project.module);
  return [...names];
}

function moduleFiles(
  module: string,
  sequence: string[],
  handWritten: (path: string) => Buffer | undefined,
  folder: string,
): OutputFile[] {
  const files: OutputFile[] = [
    { path: 'registration.php', content: registrationPhp(module) },
    { path: 'composer.json', content: composerJson(module) },
  ].filter((file) => !handWritten(file.path));

  const existing = handWritten(MODULE_XML);
  if (!existing) return [...files, { path: MODULE_XML, content: moduleXml(module, sequence) }];
  const content = amendModuleXml(existing, module, sequence, path.join(folder, MODULE_XML));
  return content ? [...files, { path: MODULE_XML, content, amended: true }] : files;
}
