import type { RequireJs } from './internals.ts';
import { repairLoader } from './repair.ts';

// Not `require`, which the bundler would take for CommonJS.
repairLoader((window as unknown as { requirejs: RequireJs }).requirejs);
