import { LRUCache } from 'lru-cache';
import vm from 'node:vm';
import { readText } from '../../shared/text-file.ts';
import { stampOf } from './stamp.ts';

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

const cache = new LRUCache<string, { version: string; source: Source }>({ max: 5000 });

export function sourceOnDisk(file: string): Source {
  return cached(file, stampOf(file), () => readText(file));
}

export function sourceInMemory(name: string, text: string): Source {
  return cached(name, text, () => text);
}

function cached(name: string, version: string, read: () => string): Source {
  if (cache.get(name)?.version !== version) cache.set(name, { version, source: new Source(name, read()) });
  return cache.get(name)!.source;
}
