// Types for RequireJS ids, which TypeScript cannot find on disk.
/* oxlint-disable typescript/triple-slash-reference -- an import would make this file a module */
/// <reference path="./aliases.d.cts" />
/// <reference path="./globals.d.ts" />
/// <reference path="./libraries.d.cts" />
/// <reference path="./stock.d.cts" />
/// <reference path="./store.d.ts" />

declare module 'text!*' {
  const text: string;
  export default text;
}
declare module '*.html?raw' {
  const text: string;
  export default text;
}

// The rest is `any`. A wildcard applies only where no file or package resolves.
declare module 'domReady!';
declare module 'jquery/*';
declare module 'jquery-ui-modules/*';
declare module 'js-cookie/*';
declare module 'js-storage/*';
declare module 'knockoutjs/*';
declare module 'mage/*';
declare module 'moment*';

// `Vendor_Module/...`. A pattern may hold one star, and `*` alone would hide a misspelt relative import.
declare module 'A*';
declare module 'B*';
declare module 'C*';
declare module 'D*';
declare module 'E*';
declare module 'F*';
declare module 'G*';
declare module 'H*';
declare module 'I*';
declare module 'J*';
declare module 'K*';
declare module 'L*';
declare module 'M*';
declare module 'N*';
declare module 'O*';
declare module 'P*';
declare module 'Q*';
declare module 'R*';
declare module 'S*';
declare module 'T*';
declare module 'U*';
declare module 'V*';
declare module 'W*';
declare module 'X*';
declare module 'Y*';
declare module 'Z*';
