/** Where an import's value is in AMD terms: a module's value, or one member of it. */
export interface Link {
  id: string;
  member?: string | undefined;
  /** The exports to make a namespace object from, where the module's value is not one. */
  namespace?: string[] | undefined;
}

/** How one module's imports map to AMD ids. Plain data, so that it can key a cache. */
export interface Links {
  /** The ids to load first, in order, each with the import that asks for it. */
  dependencies: [id: string, specifier: string][];
  /** By `linkKey`. */
  imports: Record<string, Link>;
  /** The names behind each `export * from`, by specifier, where the build knows them. */
  stars: Record<string, string[] | undefined>;
  /**
   * By specifier. `namespace` is the path from the loaded value to a ready-made namespace. `isExports` is for
   * one of the project's files that has only named exports, whose value is such a namespace itself.
   */
  lazy: Record<string, { id: string; namespace?: string[] | undefined; isExports?: boolean }>;
  /** The phrases that it translates from other files' constants. */
  phrases: string[];
}

export function linkKey({ specifier, name }: { specifier: string; name: string }): string {
  return `${name} from ${specifier}`;
}

/** What an import of a helper is linked to. It is no dependency, as the module declares the helper itself. */
export function helperId(helper: string): string {
  return `magemix!/${helper}`;
}
