/** The rules of `magemix compare`. They are here because comments and the configuration may name them too. */
export const KINDS = [
  {
    code: 'replaced-changed',
    summary: 'A method that a mixin replaces has changed, and the store misses that.',
  },
  { code: 'wrapped-changed', summary: 'A method that a mixin wraps has changed.' },
  {
    code: 'copy-outdated',
    summary: 'The original of a theme or map copy has changed, and the store misses that.',
  },
  { code: 'copy-redundant', summary: 'A theme or map copy is now the same as its original.', isAdvice: true },
  {
    code: 'chain-changed',
    summary: "A target's mixins have a new order, or a new one meets a replaced method.",
  },
] as const;
