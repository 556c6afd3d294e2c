import { checkStore } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';
import { decode } from '../shared/text-file.ts';
import { Files } from '../store/files/index.ts';
import { openStore } from '../store/index.ts';
import type { Store, View } from '../store/model.ts';

/** The bytes that files are to have, by absolute path. */
export type Drafts = ReadonlyMap<string, Buffer>;

/** A function that checks the store as it would be with some drafts written. Each call works out only what differs. */
export function createTrial(
  store: Store,
  viewsOf: (store: Store) => View[],
): (drafts: Drafts) => CheckedView[] {
  let last: { drafts: Drafts; files: Files; views: View[] } | undefined;

  return (drafts) => {
    const isUpdated = (file: string): boolean => {
      if (drafts.get(file) === last!.drafts.get(file)) return true;
      const bytes = drafts.get(file) ?? store.readBytes(file);
      const text = decode(bytes);
      // An edit takes text, which would hide another encoding from the rule that reports it.
      return bytes.equals(Buffer.from(text)) && last!.files.edit(file, text);
    };
    if (last && [...drafts.keys(), ...last.drafts.keys()].every(isUpdated)) last.drafts = drafts;
    else {
      const files = new Files([], new Map(drafts));
      last = { drafts, files, views: viewsOf(openStore(store.root, { files, cacheKey: store.cacheKey })) };
    }
    return last.views.map((view) => ({ view, findings: checkStore(view) }));
  };
}
