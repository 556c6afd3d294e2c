import type { Project } from '../../config/project.ts';
import type { Area } from '../../shared/areas.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { relative } from '../../shared/paths.ts';
import { isRuntimeFile } from '../runtime.ts';

/** A file to write, by its path as RequireJS asks for it. `source` is empty for bundled npm code. */
export interface Claim {
  name: string;
  area: Area;
  source: string;
}

/** The sources that would be written to one file, on any disk: macOS and Windows ignore case. */
export function findCollisions(claims: Claim[], { root, ids }: Project): Diagnostic[] {
  const isOwn = ({ source }: Claim): boolean => source !== '' && !isRuntimeFile(source);
  const taken = new Map<string, Claim>();

  // The project's files come last, as they are the ones that can be renamed.
  return [...claims.filter((each) => !isOwn(each)), ...claims.filter(isOwn)].flatMap((claim) => {
    const key = `${claim.area}/${claim.name}`.normalize().toLowerCase();
    const twin = taken.get(key);
    if (!twin) return (taken.set(key, claim), []);
    const other = isOwn(twin)
      ? relative(root, twin.source)
      : twin.source
        ? 'a magemix helper'
        : 'a bundled package';
    const where = twin.name === claim.name ? '' : ' on a disk that ignores case';
    const message = `This and ${other} would both become "${twin.name}"${where}.`;
    const fix = ids[claim.source] ? 'Give it another id, or another area.' : 'Rename this file.';
    return [{ file: claim.source || undefined, line: 1, message, fix }];
  });
}
