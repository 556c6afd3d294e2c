import vm from 'node:vm';
import { readText } from '../../shared/text-file.ts';
import { keepRecent, stampOf } from './stamp.ts';

/** A static file's text. V8 compiles a script once, and each page then runs its own instance. */
export class Source {
  /** What stack traces call it. */
  readonly name: string;
  readonly text: string;
  #script: vm.Script | undefined;
  #config: vm.Script | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  get script(): vm.Script {
    return (this.#script ??= new vm.Script(this.text, { filename: this.name }));
  }

  /** As a `requirejs-config.js`: a function of `require` that gives the file's `config`. */
  get asConfig(): vm.Script {
    const text = `(function (require) { return function () {\n${this.text}\n;return config; }(); })`;
    return (this.#config ??= new vm.Script(text, { filename: this.name, lineOffset: -1 }));
  }
}

const LIMIT = 5000;
const cache = new Map<string, { version: string; source: Source }>();

export function sourceOnDisk(file: string): Source {
  return cached(file, stampOf(file), () => readText(file));
}

export function sourceInMemory(name: string, text: string): Source {
  return cached(name, text, () => text);
}

function cached(name: string, version: string, read: () => string): Source {
  const known = cache.get(name);
  if (known?.version === version) return known.source;
  return keepRecent(cache, name, { version, source: new Source(name, read()) }, LIMIT).source;
}
