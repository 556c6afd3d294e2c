// Vitest leaves an installed package's imports to Node, but it does run a setup file itself. This lends
// magemix its `import`. It imports nothing, so that no second copy of anything is loaded.
Reflect.set(globalThis, Symbol.for('magemix.import'), (id: string) => import(/* @vite-ignore */ id));
