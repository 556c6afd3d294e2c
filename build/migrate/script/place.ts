/** What the rest of its module or theme, and the store, tell about a script. */
export interface Place {
  /** The id that it is loaded as. A locale's copy has that of the script which it stands in for. */
  id: string;
  /** It is a mixin, and `isLocked` holds for none of its targets. */
  hasOpenTarget: boolean;
  /** The members that its neighbours take from their objects. */
  detached: Set<string>;
  /** Why it may be loaded under another id too, as the start of a sentence. */
  whyOtherId(): string | undefined;
  /** Whether `map` makes one thing of this id, and another of a relative id that stands for it. */
  isRemapped(id: string): boolean;
  /** Whether a module is known to make members that cannot be set. */
  isLocked(id: string): boolean;
}
