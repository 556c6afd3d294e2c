import type vm from 'node:vm';
import type { LogEntry, StorefrontWindow } from '../model.ts';
import type { Server } from '../network/server.ts';
import type { Site } from '../site/index.ts';
import type { Failures } from './failures.ts';
import type { Scheduler } from './scheduler.ts';

/** A browser window without a network, before any script has run in it. */
export interface Page {
  window: StorefrontWindow;
  site: Site;
  server: Server;
  scheduler: Scheduler;
  failures: Failures;
  logs: LogEntry[];
  navigations: string[];
  run(script: vm.Script): any;
  close(): void;
}
