import path from 'node:path';
import { TraceMap } from '@jridgewell/trace-mapping';
import type { Edit, Finding } from '../check/finding.ts';
import { CONFIG_FILE } from '../config/load.ts';
import { quote, quoteAscii } from '../js/print.ts';
import { Script } from '../js/script.ts';
import { contains, keyOf, plainText, type Node } from '../js/walk.ts';
import { MODULE_FOLDER } from '../project/module-folder.ts';
import { findProjects } from '../project/workspace.ts';
import { isFile, realPath, relative } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';
import { packageOf, textOf } from '../store/files/index.ts';
import { perView, type View } from '../store/model.ts';
import { isBuilt } from '../store/one-file/scripts/index.ts';
import { applyEdits, applyReplacements, replacerFor } from './edits.ts';
import type { Refusal, Rewrite } from './rewrite.ts';
import { moveToSource } from './through-map.ts';

/** The source of a built file, with its new text if the edits have an exact place there. */
interface Mapped {
  source: string;
  after?: string | undefined;
}

/** The same repair in the source that a project builds `file` from. It runs none of the project's code. */
export function rewriteSource(view: View, file: string, findings: Finding[]): Rewrite | Refusal {
  const project = projectOf(view, view.store.ownerOf(file)?.folder);
  const edits = findings.flatMap((finding) => finding.edits);
  const refuse = (source: string): Refusal => ({
    reason: `magemix builds it, so change ${source} and run "magemix build"`,
  });
  if (!project) return refuse(sourceNamedIn(view, file) ?? 'its source');

  let mapped: Mapped | undefined;
  if (!isBuilt(view, file)) mapped = inCopy(view, project, file, edits);
  else if (path.basename(file) === 'requirejs-config.js') mapped = inConfig(view, project, file, edits);
  else mapped = inScript(view, project, file, findings);
  if (!mapped) return refuse(`its source in ${view.store.relative(project) || '.'}`);
  const { source, after } = mapped;
  if (after === undefined || packageOf(view.store, source)) return refuse(view.store.relative(source));
  return { file: source, before: textOf(view, source), after };
}

/** A module does not record where it was built from, so this looks for the one project that has its name. */
const projectOf = perView((view, folder): string | undefined => {
  const owner = view.store.ownerOf(folder);
  if (!owner) return undefined;
  if (isFile(path.join(folder, CONFIG_FILE))) return folder;
  const [key, name] =
    owner.kind === 'module' ? ['module', owner.name] : ['theme', `${owner.area}/${owner.name}`];
  const here = isFile(CONFIG_FILE) ? [process.cwd()] : [];
  const projects = [...new Set([...findProjects(view.store.root), ...here].map(realPath))].filter((project) =>
    parseSource(textOf(view, path.join(project, CONFIG_FILE)))
      .all('Property')
      .some((property) => keyOf(property) === key && plainText(property.value) === name),
  );
  return projects.length === 1 ? projects[0] : undefined;
});

function sourceNamedIn(view: View, file: string): string | undefined {
  return /^.* from (.+\.[cm]?[jt]s)\. /.exec(textOf(view, file))?.[1];
}

function parseSource(text: string): Script {
  return new Script(text, 'module', { lang: 'ts' });
}

/** The build changes nothing in a copy but its line ends. */
function isSameText(a: string, b: string): boolean {
  return a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n');
}

function inCopy(view: View, project: string, file: string, edits: Edit[]): Mapped | undefined {
  const below = relative(view.store.ownerOf(file)!.folder, file);
  const [source, ...others] = [
    path.join(project, MODULE_FOLDER, below),
    path.join(project, below),
    ...view.store
      .list(path.join(project, 'src'))
      .filter((each) => path.basename(each) === path.basename(file)),
  ].filter((each) => each !== file && isSameText(textOf(view, each), textOf(view, file)));
  return source && others.length === 0
    ? { source, after: applyEdits(textOf(view, source), edits) }
    : undefined;
}

/** Only a change to a name has an exact place, and only if each of the two files has that name once. */
function inConfig(view: View, project: string, file: string, edits: Edit[]): Mapped {
  const source = path.join(project, CONFIG_FILE);
  const [built, written] = [textOf(view, file), textOf(view, source)];
  const [inBuilt, inWritten] = [namesIn(built), namesIn(written)];
  const all = edits.map(replacerFor(built));
  const renames = Map.groupBy(all, (edit) => inBuilt.find(({ node }) => contains(node, edit)));

  const replacements = [...renames].flatMap(([old, own]) => {
    const [twice, twins] = [inBuilt, inWritten].map((names) =>
      names.filter(({ name }) => name === old?.name),
    );
    if (!old || twice!.length !== 1 || twins!.length !== 1) return [];
    const renamed = namesIn(applyReplacements(built, own)).find(({ node }) => node.start === old.node.start);
    const { start, end } = twins![0]!.node;
    return renamed ? { start, end, text: (written[start] === '"' ? quote : quoteAscii)(renamed.name) } : [];
  });
  return {
    source,
    after: replacements.length === renames.size ? applyReplacements(written, replacements) : undefined,
  };
}

/** The strings of a script, and its keys that have no quotes. */
function namesIn(text: string): { node: Node; name: string }[] {
  return parseSource(text)
    .all('Literal', 'Property')
    .flatMap((node) => {
      if (node.type === 'Literal') return typeof node.value === 'string' ? { node, name: node.value } : [];
      const { key, computed, shorthand } = node;
      return key.type === 'Identifier' && !computed && !shorthand ? { node: key, name: key.name } : [];
    });
}

function inScript(view: View, project: string, file: string, findings: Finding[]): Mapped | undefined {
  const json = readJsonIfSound(`${file}.map`);
  const map = typeof json?.mappings === 'string' && json.sourcesContent ? new TraceMap(json) : undefined;
  const lines = textOf(view, file).split(/\r\n?|\n/);
  const moved = findings.map((finding) => map && moveToSource(map, lines, finding));
  const name = moved[0]?.name ?? sourceNamedIn(view, file);
  if (!name) return undefined;

  const source = path.join(project, name);
  const text = textOf(view, source);
  // The source may have changed since the build.
  if (!moved.every((each) => each?.edits && each.name === name && isSameText(each.text, text)))
    return { source };
  const after = applyEdits(
    text,
    moved.flatMap((each) => each!.edits!),
  );
  return { source, after: parseSource(after).error ? undefined : after };
}
