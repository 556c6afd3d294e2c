import { isTooDeep } from '../../js/depth.ts';
import { BuildError } from '../../shared/errors.ts';
import { tooDeep } from '../failures.ts';

export function refuseIfTooDeep(file: string, text: string): void {
  if (isTooDeep(text, `file${/\.[cm]?[jt]sx?$/.exec(file)?.[0] ?? '.js'}`))
    throw new BuildError(tooDeep(file));
}
