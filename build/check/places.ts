import type { Applied } from '../store/mixins/applied.ts';
import type { Declaration } from '../store/mixins/declarations.ts';
import type { ConfigFile } from '../store/model.ts';
import type { Report } from './rule.ts';

export type Place = Pick<Report, 'file' | 'line' | 'target' | 'mixin'>;

export function atMixin({ target, id, source: own }: Declaration, source: ConfigFile = own): Place {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target, id]), target, mixin: id };
}

export function atTarget({ target, id, source }: Declaration): Place {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target]), target, mixin: id };
}

export function at(
  { target, id, facts }: Applied,
  line: number,
): Pick<Report, 'file' | 'line' | 'target' | 'mixin'> {
  return { file: facts.file, line, target, mixin: id };
}
