import path from 'node:path';
import { loadProject } from '../config/load.ts';
import type { Project } from '../config/project.ts';
import { Builder } from '../project/builder.ts';
import { install } from '../project/in-store/install.ts';
import type { Draft } from '../project/model.ts';
import { findProjects } from '../project/workspace.ts';
import { remember } from '../shared/collections.ts';
import { BuildError } from '../shared/errors.ts';
import { findAbove, realPath } from '../shared/paths.ts';
import { openStore } from '../store/index.ts';
import type { Store } from '../store/model.ts';

/** A project, with its draft unless it does not compile. */
export interface Loaded {
  project: Project;
  draft: Draft | undefined;
}

/** A store, and the projects that are developed together for it. Each is read once. */
export class Workspace {
  readonly #store: Store;
  readonly #folder: string;
  readonly #loaded = new Map<string, Promise<Loaded>>();

  /** `folder` is the one that the command was run for. */
  constructor(store: string, folder: string) {
    this.#store = openStore(store);
    this.#folder = path.resolve(folder);
  }

  /** `out` is the module's own folder, for a project that is on trial in another. The first call decides it. */
  load(folder: string, out?: string): Promise<Loaded> {
    const builder = new Builder({ project: folder, out });
    return remember(this.#loaded, builder.root, async () => {
      const draft = await builder.draft().catch(unlessFaulty);
      return { draft, project: draft?.project ?? (await loadProject(builder.root)) };
    });
  }

  /** The other projects of the store that it lies in, or of the folder that installs magemix for it. */
  async siblingsOf({ root, module }: Project): Promise<Loaded[]> {
    const installed = findAbove(root, 'node_modules/magemix');
    const store = realPath(this.#store.root);
    const homes = [
      this.#folder,
      root.startsWith(store + path.sep) && store,
      installed && path.resolve(installed, '../..'),
    ];
    const folders = new Set(
      [...new Set(homes)].flatMap((home) => (home ? findProjects(home) : [])).map(realPath),
    );
    const siblings: Loaded[] = [];
    for (const folder of [...folders].sort()) {
      const sibling = await this.load(folder).catch(unlessFaulty);
      if (sibling && sibling.project.module !== module) siblings.push(sibling);
    }
    return siblings;
  }

  /** The store with these projects as their sources are now, whether or not they have been built. */
  storeWith(projects: Loaded[]): Store {
    return projects.reduce(
      (store, { draft }) => (draft ? install(store, draft, undefined).store : store),
      this.#store,
    );
  }
}

function unlessFaulty(error: unknown): undefined {
  if (error instanceof BuildError) return undefined;
  throw error;
}
