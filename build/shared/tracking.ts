// Cached values that note what they were computed from. After a change, a value is computed again only if something
// that it read is now different, so the result is that of a fresh start.

interface Source {
  /** The time at which its value last became another. */
  changedAt: number;
  /** The last of those that read it, which saves listing it twice there. */
  reader: Reads | undefined;
  /** Brings it up to date. */
  refresh(): void;
}

let time = 0;
/** The time of the last change to any input. What has been verified since then is up to date. */
let lastChange = 0;
let reading: Reads | undefined;

/** What a piece of work has read. Work that goes on over several cached values shares one. */
export class Reads {
  readonly #sources: Source[] = [];
  readonly #startedAt = ++time;

  static note(source: Source): void {
    if (!reading || source.reader === reading) return;
    source.reader = reading;
    reading.#sources.push(source);
  }

  /** Runs `work`, and notes here what it reads. */
  during<Value>(work: () => Value): Value {
    const outer = reading;
    // oxlint-disable-next-line typescript/no-this-alias
    reading = this;
    try {
      return work();
    } finally {
      reading = outer;
    }
  }

  /** Makes the value that is being computed depend on all of this. */
  handOn(): void {
    for (const source of this.#sources) Reads.note(source);
  }

  /** Whether no input at all has changed since the work began. */
  get isRecent(): boolean {
    return this.#startedAt > lastChange;
  }

  /** It goes in the order of reading, as an earlier value may decide whether a later one is asked for. */
  hasChangedSince(since: number): boolean {
    return this.#sources.some((source) => {
      source.refresh();
      return source.changedAt > since;
    });
  }
}

/** Something from outside, such as a file's text. */
export class Input implements Source {
  changedAt = 0;
  reader: Reads | undefined;
  /** Whether it was read for something that is not tracked, and which a change would leave out of date. */
  isPinned = false;

  read(): void {
    if (reading) Reads.note(this);
    else this.isPinned = true;
  }

  change(): void {
    lastChange = this.changedAt = ++time;
  }

  refresh(): void {}
}

/** Something that grows while values are computed. Those that read it earlier see the rest after the next change. */
export class Tally extends Input {
  override change(): void {
    this.changedAt = ++time;
  }
}

class Cached<Value> implements Source {
  changedAt = 0;
  reader: Reads | undefined;
  readonly #compute: () => Value;
  #value: Value | undefined;
  /** Missing while there is no value. */
  #reads: Reads | undefined;
  #verifiedAt = 0;

  constructor(compute: () => Value) {
    this.#compute = compute;
  }

  get(): Value {
    if (!this.#isValid()) this.#update();
    Reads.note(this);
    return this.#value!;
  }

  refresh(): void {
    try {
      if (!this.#isValid()) untracked(() => this.#update());
    } catch {
      // It now counts as changed, so its reader runs again and meets the same error, if it still asks.
    }
  }

  #isValid(): boolean {
    if (!this.#reads) return false;
    if (this.#verifiedAt > lastChange) return true;
    if (this.#reads.hasChangedSince(this.#verifiedAt)) return false;
    this.#verifiedAt = ++time;
    return true;
  }

  #update(): void {
    const [hadValue, reads] = [this.#reads !== undefined, new Reads()];
    this.#reads = undefined;
    try {
      const value = reads.during(this.#compute);
      if (!hadValue || !isSame(value, this.#value)) [this.#value, this.changedAt] = [value, ++time];
    } catch (error) {
      // A reader that catches the error depends on what led to it.
      reads.handOn();
      this.changedAt = ++time;
      throw error;
    }
    this.#reads = reads;
    this.#verifiedAt = ++time;
  }
}

/** Lists, sets and maps are compared by what they hold. Other objects are not, as code may tell them apart by identity. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((each, index) => isSame(each, b[index]));
  const areAlike = (a instanceof Set && b instanceof Set) || (a instanceof Map && b instanceof Map);
  return areAlike && a.size === b.size && isSame([...a], [...b]);
}

/** Runs work whose result is kept elsewhere. The inputs that it reads are pinned. */
export function untracked<Value>(work: () => Value): Value {
  const outer = reading;
  reading = undefined;
  try {
    return work();
  } finally {
    reading = outer;
  }
}

/**
 * Computes something once for each owner, such as a store or a view, and each key, and again after a change to what it
 * read. Nobody may change the value, and it may not read anything later.
 */
export function oncePer<Owner extends object, Value>(
  compute: (owner: Owner, key: string) => Value,
): (owner: Owner, key?: string) => Value {
  const owners = new WeakMap<Owner, Map<string, Cached<Value>>>();
  function add(owner: Owner, key: string): Cached<Value> {
    return owners
      .getOrInsertComputed(owner, () => new Map())
      .getOrInsert(key, new Cached(() => compute(owner, key)));
  }
  // Apart from `add`, as nearly every call finds its value and should make no closure.
  return (owner, key = '') => (owners.get(owner)?.get(key) ?? add(owner, key)).get();
}
