// Types for RequireJS ids, which TypeScript cannot find on disk.

declare module 'text!*' {
  const text: string;
  export default text;
}
declare module 'domReady!';
declare module 'mage/*';
declare module 'Magento_*';
