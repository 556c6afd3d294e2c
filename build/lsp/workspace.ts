import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Session } from '../check/session.ts';
import { viewOf } from '../project/in-store/install.ts';
import { PAGE_AREAS } from '../shared/areas.ts';
import { remember } from '../shared/collections.ts';
import { unless, UsageError } from '../shared/errors.ts';
import { isWithin, realPath, relative } from '../shared/paths.ts';
import { findStoreRoot, storeAround } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { pathIn } from './links.ts';
import { readSettings, type Settings } from './settings.ts';

const SERVED = /\.(?:js|ts|xml|phtml|html)$/;

/** A file that is open in the editor, by the editor's path for it. */
export interface Open {
  document: TextDocument;
  path: string;
}

/** Where an open file is in a store. */
export interface Placed {
  session: Session;
  /** The store's path for it. */
  file: string;
  /** Whether it is in one of the store's modules or themes, or in `lib/web`. */
  isPart: boolean;
}

/** Missing for an address that is not a file of this machine, such as that of an earlier version in git. */
export function pathOf(uri: string): string | undefined {
  const isForeign = (error: unknown): boolean => error instanceof TypeError || error instanceof URIError;
  return unless([isForeign], () => path.resolve(fileURLToPath(uri)));
}

/** What the editor has open, and the stores that it belongs to. */
export class Workspace {
  folders: string[] = [];
  /** The settings as the editor gave them, the strongest first. */
  given: unknown[] = [];
  /** Resolves once the editor has given its first settings. */
  ready: Promise<void> = Promise.resolve();
  /** By address, with the one that was changed last at the end. */
  readonly open: Map<string, Open> = new Map();
  readonly sessions: Map<string, Session> = new Map();
  /** Missing after a change. It has the error for a file whose store could not be opened. */
  #places: Map<Open, Placed | undefined | { error: unknown }> | undefined;

  get settings(): Settings {
    return readSettings(this.given);
  }

  /** Gives false for a document that is not served. */
  update(document: TextDocument): boolean {
    const file = pathOf(document.uri);
    if (!file || !SERVED.test(file)) return false;
    this.close(document.uri);
    this.open.set(document.uri, { document, path: file });
    return true;
  }

  close(uri: string): boolean {
    this.invalidate();
    return this.open.delete(uri);
  }

  /** Has the files placed afresh, after a change to the settings or the disk. */
  invalidate(): void {
    this.#places = undefined;
  }

  /** Missing if there is no store. Its session has the text of every open file. */
  placeOf(open: Open): Placed | undefined {
    const place = (this.#places ??= this.#placeAll()).get(open);
    if (place && 'error' in place) throw place.error;
    return place;
  }

  /** The areas and themes whose pages may get a file. */
  viewsOf({ session: { store }, file }: Placed): View[] {
    const owner = store.ownerOf(file);
    if (owner?.kind === 'theme') return [store.view({ area: owner.area, theme: owner.name })];
    const own = PAGE_AREAS.filter(
      (area) => owner && relative(owner.folder, file).startsWith(`view/${area}/`),
    );
    return (own.length ? own : PAGE_AREAS).map((area) => viewOf(store, area, this.settings.theme));
  }

  /** The roots of the stores that a file may belong to, the likeliest first. */
  rootsFor(file: string): string[] {
    const { store } = this.settings;
    const folder = this.folders.find((each) => isWithin(each, file)) ?? this.folders[0] ?? process.cwd();
    if (store) return [path.resolve(folder, store.replace(/^~(?=$|[\\/])/, homedir()))];
    const above = [file, realPath(file), ...this.folders].map(storeAround);
    return [...new Set([...above, findStoreRoot(undefined, folder)])].filter((root) => root !== undefined);
  }

  /** The editor's address for a file of a store, so that it does not open one file under two names. */
  uriOf(file: string): string {
    const real = realPath(file);
    const open = this.open.values().find((each) => realPath(each.path) === real);
    if (open) return open.document.uri;
    const isShown = this.folders.some((folder) => isWithin(folder, file));
    const folder = isShown ? undefined : this.folders.find((each) => isWithin(realPath(each), real));
    return pathToFileURL(folder ? path.join(folder, path.relative(realPath(folder), real)) : file).href;
  }

  #placeAll(): Map<Open, Placed | undefined | { error: unknown }> {
    const places = new Map<Open, Placed | undefined | { error: unknown }>();
    const texts = new Map<Session, Map<string, string>>();
    for (const open of this.open.values()) {
      try {
        const place = this.#find(open.path);
        places.set(open, place);
        if (place) remember(texts, place.session, () => new Map()).set(place.file, open.document.getText());
      } catch (error) {
        places.set(open, { error });
      }
    }
    for (const session of this.sessions.values()) {
      const own = texts.get(session) ?? new Map<string, string>();
      for (const file of new Set([...session.unsaved.keys(), ...own.keys()]))
        session.setText(file, own.get(file));
    }
    return places;
  }

  #find(given: string): Placed | undefined {
    let first: Placed | undefined;
    for (const root of this.rootsFor(given)) {
      // One store may be reached by several paths.
      const session = remember(this.sessions, realPath(root), () => new Session(root, { isWatched: true }));
      const store = first
        ? unless([(error) => error instanceof UsageError], () => session.store)
        : session.store;
      const file = store && pathIn(store, given);
      if (file) return { session, file, isPart: true };
      first ??= { session, file: given, isPart: false };
    }
    return first;
  }
}
