declare module 'Own_Tax/js/rates' {
  const value: import('magemix').ModuleValue<'Own_Tax/js/rates'>;
  export = value;
}
