import { sourceContentFor, TraceMap } from '@jridgewell/trace-mapping';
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
import { follows } from '../../store/files/index.ts';
import { MODULE_FOLDER } from '../module-folder.ts';
import type { Installed } from './install.ts';

/** What the author wrote for a finding in one of the module's files. */
export function placeInProject(installed: Installed, file: string, finding: Finding): Place {
  const { draft, mixins } = installed;
  const { project, compiled, out } = draft;
  const name = relative(out, file);
  const linked = compiled.linked.find(({ paths }) => paths.includes(name));
  if (linked) return inSource(project, linked, finding);
  if (compiled.copied.has(name)) return { file: compiled.copied.get(name), ...rangeIn(finding) };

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
      ? sequenceKey(installed)
      : isGenerated
        ? configKey(project, mixins, finding)
        : [];
  const isWritten = draft.files.some((each) => each.path === name);
  const copy = path.join(project.root, MODULE_FOLDER, name);
  if (at.length || (isWritten && !isFile(copy))) return inConfig(project, at);
  return { file: isWritten ? copy : file, ...rangeIn(finding) };
}

export function rangeIn({ line, column, endLine, endColumn }: Finding): Place {
  return { line, column, endLine, endColumn };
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

/** The key that put a module into the `<sequence>` which leads back to the project's own. */
function sequenceKey({ store, draft: { project }, mixins }: Installed): KeyPath {
  const leadsBack = (name = ''): boolean => {
    const other = store.module(name);
    return name !== project.module && other !== undefined && follows(store, other, project.module);
  };
  const mention = mentionsIn(project, mixins).find(
    ({ id, relation }) => relation !== 'appliedBefore' && leadsBack(moduleOf(id)),
  );
  const listed = project.sequence.findIndex(leadsBack);
  return mention?.at ?? (listed < 0 ? [] : ['sequence', listed]);
}

function inSource(project: Project, linked: Linked, finding: Finding): Place {
  const { line, endLine, endColumn, target, subject } = finding;
  const { code, map } = emitReadable(linked.module, linked.links, project);
  const text = code.split('\n')[line - 1] ?? '';
  const marked = text.slice(finding.column - 1, endLine === line ? endColumn - 1 : undefined);
  // One built line may hold several of the source's, so in a whole line a name that the finding is about picks the place.
  const name = marked === text.trim() && [...subject, target].find((each) => each && marked.includes(each));
  const column = finding.column + (name ? marked.indexOf(name) : 0);
  const wanted = name || marked;

  const file = withoutQuery(linked.module.source.file);
  const origin = map && originOf(map, { line, column });
  if (!origin) return atImport(linked, wanted) ?? { file };
  const part = linked.parts?.find(({ module }) =>
    origin.file.endsWith(`/${mapNameOf(project, module.source.file)}`),
  );
  // A source map has no ends, so the length is known only where the source has the same text.
  const written = sourceContentFor(new TraceMap(map), origin.file)?.split('\n')[origin.line - 1];
  const end = written?.startsWith(wanted, origin.column - 1) && {
    endLine: origin.line,
    endColumn: origin.column + wanted.length,
  };
  return { ...origin, ...end, file: part?.module.source.file ?? file };
}

/** The list of dependencies is made anew, so the source map does not cover it. */
function atImport(linked: Linked, marked: string): Place | undefined {
  for (const { module, links } of linked.parts ?? [linked]) {
    const [, specifier = ''] =
      links.dependencies.find(([id]) => id === marked || marked.includes(quote(id))) ?? [];
    const request = module.source.shape.requests.get(specifier);
    if (request) return module.source.problem(request, '');
  }
  return undefined;
}
