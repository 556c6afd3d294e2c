/** What `magemix explain --search WORD --json` prints. Paths are relative to the store. */
export interface SearchResult {
  /** The best match of each script, best first, and then the other matches of those scripts. */
  matches: Match[];
  /** How many more scripts match than are listed. */
  omitted: number;
}

export interface Match {
  /** The script to hook. */
  id: string;
  kind: 'id' | 'alias' | 'widget' | 'method' | 'component' | 'template' | 'phrase';
  /** What matched, such as a widget's name or a whole phrase. */
  name: string;
  /** Where `name` is written. */
  file: string;
  line: number;
  /** `null` if the script exports nothing, or its source does not tell what. */
  helper: string | null;
  /** The `export` that `widgetMixin` needs, where the script exports several widgets. */
  export?: string | undefined;
  /** Of a phrase: the translation that matched. */
  translation?: string | undefined;
}

/** A match before it is ranked. Its `file` is absolute. */
export interface Hit extends Omit<Match, 'helper' | 'export'> {
  /** From 0 to 1. */
  fit: number;
  /** The widget that has the name or the method. */
  widget?: string | undefined;
  /** Of a method: the script that its class extends. */
  base?: string | undefined;
}
