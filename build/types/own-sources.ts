import path from 'node:path';
import { findSource, isPath } from '../compile/load/host.ts';
import { ownSource } from '../compile/resolve/index.ts';
import type { Project } from '../config/project.ts';

import { tsconfigOf } from '../project/typecheck.ts';
import { readText } from '../shared/text-file.ts';
import { sourcesOf, usesIn, type Use } from './scan.ts';

/** The TypeScript behind the AMD ids that a project imports from itself and from its siblings. */
export interface OwnSources {
  /** By id. */
  files: Map<string, string>;
  /** What the siblings' files use in turn, as the project's compiler reads those too. */
  uses: Use[];
  /** The hand-written declaration files of those siblings. */
  declarations: string[];
}

const TYPESCRIPT = /\.(m?ts|tsx)$/;

export function findOwnSources(project: Project, siblings: Project[], own: Use[]): OwnSources {
  const loosened = loosenedIn(project);
  const isOffHere = (option: string): boolean => loosened.includes(option) || loosened.includes('strict');
  const owners = [project, ...themesUnder(project, siblings), ...siblings.filter(({ theme }) => !theme)];
  const found: OwnSources = { files: new Map(), uses: [], declarations: [] };
  const read = new Set(own.map(({ file }) => file));
  const reached = new Set([project]);
  const queue = [...own];

  function visit(file: string): void {
    if (read.has(file)) return;
    read.add(file);
    // The faults of a sibling are for its own run to report.
    const uses = usesIn(file, []);
    found.uses.push(...uses);
    queue.push(...uses);
  }

  for (const { id, file, how } of queue) {
    if (how !== 'import' && how !== 'export') continue;
    if (isPath(id)) {
      const source = findSource(path.resolve(path.dirname(file), id));
      if (source && TYPESCRIPT.test(source)) visit(source);
      continue;
    }
    const owner = owners.find((each) => sourceOf(each, id));
    // The project's compiler would find errors in code that was written for looser settings.
    if (!owner || !loosenedIn(owner).every(isOffHere)) continue;
    found.files.set(id, sourceOf(owner, id)!);
    visit(sourceOf(owner, id)!);
    if (reached.has(owner)) continue;
    reached.add(owner);
    const declarations = sourcesOf(owner.root, []).filter((each) =>
      /(?<!magemix-store)\.d\.[cm]?ts$/.test(each),
    );
    found.declarations.push(...declarations);
    declarations.forEach(visit);
  }
  return found;
}

function sourceOf(project: Project, id: string): string | undefined {
  const file = Object.keys(project.ids).find((each) => project.ids[each] === id) ?? ownSource(project, id);
  return file && TYPESCRIPT.test(file) ? file : undefined;
}

/** The siblings that a theme inherits from, nearest first. */
function themesUnder({ theme }: Project, siblings: Project[]): Project[] {
  const parent = theme && siblings.find(({ module }) => module === `${theme.area}/${theme.parent}`);
  return parent
    ? [
        parent,
        ...themesUnder(
          parent,
          siblings.filter((each) => each !== parent),
        ),
      ]
    : [];
}

/** The strict options that a project's own tsconfig switches off. */
function loosenedIn({ root }: Project): string[] {
  const file = tsconfigOf(root);
  const options = /"(strict\w*|noImplicit(?:Any|This)|useUnknownInCatchVariables)"\s*:\s*false/g;
  return file ? Array.from(readText(file).matchAll(options), (match) => match[1]!) : [];
}
