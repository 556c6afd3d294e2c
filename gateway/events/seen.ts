const MAX_IDS = 10_000;
/** Adobe's are UUIDs. */
const MAX_ID_LENGTH = 128;

export interface Seen {
  has(id: string | undefined): boolean;
  add(id: string | undefined): void;
}

/** The ids of the latest events that were acted on. Forgetting one costs only a needless flush. */
export function createSeen(): Seen {
  const ids = new Set<string>();
  return {
    has: (id) => id !== undefined && ids.has(id),
    add(id) {
      if (id === undefined || id.length > MAX_ID_LENGTH) return;
      ids.add(id);
      if (ids.size > MAX_IDS) ids.delete(ids.values().next().value!);
    },
  };
}
