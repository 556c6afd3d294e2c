export { diffOf } from './diff.ts';
export { applyEdits } from './edits.ts';
export { homeOf } from './home.ts';
export { mendStore, type MendOptions, type Outcome, type Repair, type Task } from './mend.ts';
export { composerLines, refuseAsPatchFolder, writePatches, type Patch, type Patched } from './patches.ts';
export { writeRewrite, type Refusal, type Rewrite } from './rewrite.ts';
