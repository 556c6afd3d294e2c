import path from 'node:path';
import type { Finding } from '../../check/index.ts';
import { emitReadable } from '../../compile/emit/index.ts';
import type { Linked } from '../../compile/link/cycles.ts';
import { withoutQuery } from '../../compile/load/data-modules.ts';
import { mapNameOf } from '../../compile/resolve/locations.ts';
import { locateFaults, type KeyPath } from '../../config/faults.ts';
import { configPathOf } from '../../config/layout.ts';
import { mentionsIn, turnsOff, type Mention, type OwnMixin } from '../../config/own-mixins.ts';
import type { Project } from '../../config/project.ts';
import { quote } from '../../js/print.ts';
import { originOf } from '../../js/source-map.ts';
import { AREAS } from '../../shared/areas.ts';
import type { Place } from '../../shared/diagnostic.ts';
import { moduleOf } from '../../shared/ids.ts';
import { isFile, relative } from '../../shared/paths.ts';
import { MODULE_FOLDER } from '../module-folder.ts';
import type { Installed } from './install.ts';

/** What the author wrote for a finding in one of the module's files. */
export function placeInProject({ draft, mixins }: Installed, file: string, finding: Finding): Place {
  const { project, compiled, out } = draft;
  const name = relative(out, file);
  const linked = compiled.linked.find(({ paths }) => paths.includes(name));
  if (linked) return inSource(project, linked, finding);
  if (compiled.copied.has(name)) return { file: compiled.copied.get(name), line: finding.line };

  const mixin = mixins.find(({ id, target }) => id === finding.mixin && target === finding.target);
  if (mixin && finding.code.startsWith('target-') && !mixin.entry.targets.length) {
    return compiled.targets
      .get(mixin.entry)!
      .find(({ id }) => id === mixin.target)!
      .at('', '');
  }
  // A theme's folder for a module may hold a hand-written requirejs-config.js.
  const isGenerated = AREAS.some((area) => name === configPathOf(project, area)) || name === 'theme.xml';
  const at =
    name === 'etc/module.xml'
      ? sequenceKey(project, mixins, finding)
      : isGenerated
        ? configKey(project, mixins, finding)
        : [];
  const isWritten = draft.files.some((each) => each.path === name);
  const copy = path.join(project.root, MODULE_FOLDER, name);
  if (at.length || (isWritten && !isFile(copy))) return inConfig(project, at);
  return { file: isWritten ? copy : file, line: finding.line };
}

export function inConfig({ configFile }: Project, at: KeyPath): Place {
  return locateFaults(configFile, [{ at, message: '' }])[0]!;
}

function configKey(project: Project, mixins: OwnMixin[], { code, file, mixin, target }: Finding): KeyPath {
  if (path.basename(file) === 'theme.xml') return project.theme?.parent ? ['parent'] : [];
  const isMeant = (each: OwnMixin | Mention): boolean => each.id === mixin && each.target === target;
  const own = mixins.find(isMeant);
  const inEntry = code.startsWith('target-') ? ['target', own?.entry.targets.indexOf(own.target) ?? 0] : [];
  if (own) return ['mixins', own.index, ...inEntry];
  return mentionsIn(project, mixins).filter(turnsOff).find(isMeant)?.at ?? [];
}

/** The key that put the module of which the finding speaks into the `<sequence>`. */
function sequenceKey(project: Project, mixins: OwnMixin[], { message }: Finding): KeyPath {
  const isNamed = (name: string | undefined): boolean =>
    name !== project.module && message.split(/\W/).includes(name!);
  const mention = mentionsIn(project, mixins).find(
    ({ id, relation }) => relation !== 'appliedBefore' && isNamed(moduleOf(id)),
  );
  const listed = project.sequence.findIndex(isNamed);
  return mention?.at ?? (listed < 0 ? [] : ['sequence', listed]);
}

function inSource(project: Project, linked: Linked, { line, message }: Finding): Place {
  const { code, map } = emitReadable(linked.module, linked.links, project);
  const text = code.split('\n')[line - 1] ?? '';
  // The list of dependencies is made anew, so the source map does not cover it.
  for (const { module, links } of linked.parts ?? [linked]) {
    const [, specifier = ''] =
      links.dependencies.find(([id]) => text.includes(quote(id)) && message.includes(id)) ?? [];
    const request = module.source.shape.requests.get(specifier);
    if (request) return module.source.problem(request, '');
  }

  const file = withoutQuery(linked.module.source.file);
  if (!map) return { file };
  // The first name that the message quotes picks the place in the line.
  const word = /"([^"]+)"/.exec(message)?.[1]?.replace(/\W/g, '.') ?? '';
  const column = Math.max(text.search(new RegExp(`(?<![\\w$/])${word}(?![\\w$])`)), 0);
  const origin = originOf(map, { line, column: column + 1 });
  const part = linked.parts?.find(({ module }) =>
    origin?.file.endsWith(`/${mapNameOf(project, module.source.file)}`),
  );
  return { ...origin, file: part?.module.source.file ?? file };
}
