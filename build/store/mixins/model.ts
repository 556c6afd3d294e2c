/** What a mixin's file does to its target. Whatever cannot be told is left out or `unknown`. */
export interface MixinFacts {
  file: string;
  /** Of the exported function, else of the `define`. */
  line: number;
  exports: 'function' | 'other' | 'unknown';
  /** How it treats its target. */
  style: 'widget' | 'component' | 'object' | 'function' | 'unknown';
  /** The magemix helper that it was built with. */
  helper?: string;
  touches: Touch[];
}

export interface Touch {
  /** The method. Empty for a wrapper round an exported function. */
  name: string;
  line: number;
  /** `define` is a hand-written method: an override if the target has that name, else an addition. */
  how: 'define' | 'wrap' | 'before' | 'around' | 'after' | 'replace' | 'add';
  /** Whether it calls the original, on any path. Missing where that cannot be told. */
  callsOriginal?: boolean;
  /** For a file that exports several widgets, the one meant. */
  export?: string;
}
