// The libraries that Magento's pages have. Their types are dependencies of magemix, which a project cannot reach by
// itself under pnpm, or when magemix is linked.
/// <reference types="jquery" />
/// <reference types="underscore" />

declare module 'jquery' {
  export = jQuery;
}
declare module 'underscore' {
  export = _;
}
// A pattern, so that Knockout's own declarations win where the project can reach them.
declare module 'knockout*' {
  const value: import('magemix').Knockout;
  export = value;
}
