import type { Finding } from './finding.ts';

type Identified = Pick<Finding, 'code' | 'file' | 'target' | 'mixin' | 'module'> & {
  subject?: string[] | undefined;
};

/** What stays the same when a finding moves to another line, changes its severity or is reworded. */
export function identityOf({ code, file, target, mixin, module, subject }: Identified): string {
  return JSON.stringify([code, file, target, mixin, module, subject]);
}
