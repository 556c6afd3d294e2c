import type { Declaration } from '../store/mixins/declarations.ts';
import type { ConfigFile } from '../store/model.ts';
import { atTarget } from './places.ts';
import type { Report } from './rule.ts';

export function ownerName({ owner }: ConfigFile): string {
  if (!owner) return 'lib/web';
  return owner.kind === 'theme' ? `the theme ${owner.name}` : owner.name;
}

/** The finding for a key that does nothing, and has a twin that does the job. */
export function redundantKey(declaration: Declaration, twin: string): Report {
  return {
    ...atTarget(declaration),
    severity: 'info',
    message: `The key "${declaration.target}" matches nothing, but ${declaration.id} is declared under "${twin}" too.`,
    fix: 'Remove this key, unless it is there for other installations.',
  };
}
