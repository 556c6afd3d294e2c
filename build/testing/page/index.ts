import { format } from 'node:util';
import { JSDOM, requestInterceptor, VirtualConsole } from 'jsdom';
import type { LogEntry, StorefrontOptions, StorefrontWindow } from '../model.ts';
import { answerElement } from '../network/elements.ts';
import { installNetwork } from '../network/index.ts';
import { Server } from '../network/server.ts';
import type { Site } from '../site/index.ts';
import { Failures } from './failures.ts';
import { fillGaps } from './gaps.ts';
import type { Page } from './model.ts';
import { recordNavigations } from './navigation.ts';
import { Scheduler } from './scheduler.ts';
import { mapStacks } from './stack.ts';
import { installTimers } from './timers.ts';

const ORIGIN = 'https://store.test/';
const LEVELS = ['debug', 'log', 'info', 'warn', 'error'] as const;

export function openPage(site: Site, { url = '/', silent = false }: StorefrontOptions): Page {
  const address = new URL(url, ORIGIN);
  const failures = new Failures();
  const scheduler = new Scheduler(failures);
  const server = new Server(site, address.origin, scheduler, failures);
  const logs: LogEntry[] = [];
  const navigations: string[] = [];

  function log(level: LogEntry['level'], ...parts: unknown[]): void {
    const text = format(...parts);
    logs.push({ level, text });
    if (!silent) console[level](text);
  }

  const virtualConsole = new VirtualConsole();
  const dom = new JSDOM('<!doctype html><html lang="en"><head></head><body></body></html>', {
    url: address.href,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    resources: {
      interceptors: [requestInterceptor((request, { element }) => answerElement(page, request, element))],
    },
    virtualConsole,
  });
  const window = dom.window as unknown as StorefrontWindow;
  const context = dom.getInternalVMContext();
  const onNavigation = recordNavigations(window, navigations, scheduler);

  for (const level of LEVELS) virtualConsole.on(level, (...parts: unknown[]) => log(level, ...parts));
  virtualConsole.on('jsdomError', (error: Error & { type?: string }) => {
    if (error.type === 'unhandled-exception') failures.add('The page threw', error.cause ?? error);
    else if (error.message.includes('navigation to another')) onNavigation(false);
    else if (error.message.includes('requestSubmit')) onNavigation(true);
    else if (error.type === 'not-implemented') log('warn', error.message);
  });

  // A script may close its window, but only the test can close the storefront.
  const closeWindow = window.close.bind(window);
  window.close = () => {};

  const page: Page = {
    window,
    site,
    server,
    scheduler,
    failures,
    logs,
    navigations,
    run: (script) => script.runInContext(context, { displayErrors: false }),
    close() {
      failures.close();
      scheduler.close();
      virtualConsole.removeAllListeners();
      closeWindow();
    },
  };
  installTimers(window, scheduler);
  fillGaps(window, scheduler);
  mapStacks(window, site.origins);
  installNetwork(page);
  return page;
}
