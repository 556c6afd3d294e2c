import type { Tree } from '../../../support/store.ts';
import { CART, config, findingsOf, MIXIN, type Case } from '../../support.ts';

export const OFF_FIRST: Case = { modules: { Acme_Off: {}, Acme_Fix: {} } };
export const OFF_LAST: Case = { modules: { Acme_Fix: {}, Acme_Off: { sequence: ['Acme_Fix'] } } };
export const THEME: Case = { themes: { 'frontend/Acme/a': undefined } };
export const THEME_CONFIG = 'app/design/frontend/Acme/a/requirejs-config.js';

export const on = (...targets: string[]): Tree =>
  config('Acme_Fix', Object.fromEntries(targets.map((target) => [target, { [MIXIN]: true }])));
export const off = (value: unknown = false, id: string = MIXIN, target: string = CART): Tree =>
  config('Acme_Off', { [target]: { [id]: value } });
export const map = (module: string, table: object): Tree => config(module, {}, { map: { '*': table } });
export const configOf = (module: string, body: string): Tree => ({
  [`${module}/view/base/requirejs-config.js`]: `var config = {\n${body}\n};`,
});

/** The findings about options, each as `severity code line: message fix`. */
export const optionFindings = (files: Tree): string[] =>
  findingsOf(files)
    .filter(({ code }) => /^(?:config-|map-conflict)/.test(code))
    .map(({ severity, code, line, message, fix }) => `${severity} ${code} ${line}: ${message} ${fix}`);
export const alone = (body: string): string[] => optionFindings(configOf('Acme_A', body));
