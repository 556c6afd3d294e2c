export * from './asks.ts';
export * from './free-names.ts';
export * from './loaded.ts';
export * from './needs.ts';
export * from './plain-loads.ts';
export * from './plugins.ts';
export * from './provider-id.ts';
export * from './runs.ts';
