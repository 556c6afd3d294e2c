import type { SourceMapInput } from '@jridgewell/remapping';
import path from 'node:path';
import { Script } from '../../js/script.ts';
import { originOf } from '../../js/source-map.ts';
import { positionAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { shapeOf, type ModuleShape } from '../amd/shape.ts';

/** An ES module as JavaScript, with the way back to what its author wrote. */
export interface Transpiled {
  code: string;
  map?: SourceMapInput | undefined;
  warnings?: Diagnostic[];
}

/** One ES module, parsed. It lives for as long as its file does not change. */
export class Source {
  readonly file: string;
  readonly transpiled: Transpiled;
  readonly script: Script;
  readonly shape: ModuleShape;

  constructor(file: string, transpiled: Transpiled) {
    this.file = file;
    this.transpiled = transpiled;
    this.script = new Script(transpiled.code, 'module');
    const { error } = this.script;
    if (error)
      throw new BuildError(this.problem({ start: error.offset }, `${error.message}.`, 'Correct the syntax.'));
    this.shape = shapeOf(this.script);
  }

  /** A problem at a node, placed in the file as written. */
  problem(at: { start: number }, message: string, fix?: string): Diagnostic {
    return { ...this.placeOf(positionAt(this.transpiled.code, at.start)), message, fix };
  }

  placeOf({ line, column }: { line: number; column: number }): Omit<Diagnostic, 'message'> {
    const { map } = this.transpiled;
    if (!map) return { file: this.file, line, column };
    const found = originOf(map, { line, column });
    // A bundle has other sources, by absolute path.
    return { ...found, file: found && path.isAbsolute(found.file) ? found.file : this.file };
  }
}
