// Version 0.1.0 wrote baseline entries without a subject, so only their message tells what they are about.
import type { Finding } from './finding.ts';

/** Which modules and pages suffer changes with the rest of the store, while the fault stays the same. */
const IMPACT = / (?:So [^]* never loads?\b|The file loads on )[^]*/;

/** Whether a finding still has every name of an entry's message. */
export function keepsNamesOf(
  message: string,
  finding: Pick<Finding, 'target' | 'mixin' | 'module' | 'subject' | 'message'>,
): boolean {
  const names = [
    finding.target,
    finding.mixin,
    finding.module,
    ...finding.subject,
    ...namesIn(finding.message),
  ];
  return namesIn(message).every((name) => names.includes(name));
}

/** Whether an entry's message has every name of a finding's subject. The rest of the message may then differ freely. */
export function namesSubjectOf(message: string, { subject }: Pick<Finding, 'subject'>): boolean {
  const names = namesIn(message);
  return subject.every((name) => names.includes(name));
}

/** What a message quotes, and its ids and modules. */
function namesIn(message: string): string[] {
  return Array.from(
    message.replace(IMPACT, '').matchAll(/"([^"]*)"|[\w.@-]+[/_][\w./@-]*\w/g),
    ([id, quoted]) => quoted ?? id,
  );
}
