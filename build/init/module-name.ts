import { Script } from '../js/script.ts';
import { keyOf, plainText } from '../js/walk.ts';
import { UsageError } from '../shared/errors.ts';
import { MODULE_NAME } from '../shared/ids.ts';
import { childrenNamed, rootOf } from '../shared/xml.ts';
import { readPhp } from '../store/php/read.ts';
import type { Scaffold } from './scaffold.ts';

const READERS: Record<string, (text: string) => string | undefined> = {
  'etc/module.xml': fromModuleXml,
  'registration.php': fromRegistration,
  'requirejs-config.ts': fromConfig,
};

/** The name that the folder's files give the module, which `requested` may repeat but not change. */
export function chooseModuleName(scaffold: Scaffold, requested: string | undefined): string {
  const claims = Object.entries(READERS).flatMap(([source, read]) => {
    const name = read(scaffold.read(source) ?? '');
    return name === undefined ? [] : [{ source, name }];
  });
  if (requested !== undefined) claims.push({ source: '--module', name: requested });

  const [first] = claims;
  if (!first) {
    throw new UsageError(
      'Name the module with --module Vendor_Name. No etc/module.xml or registration.php here gives a name.',
    );
  }
  for (const { source, name } of claims) {
    if (!MODULE_NAME.test(name)) {
      throw new UsageError(`"${name}" (from ${source}) is not a module name. Write it as Vendor_Name.`);
    }
    if (name !== first.name) {
      const fix = source === '--module' ? 'Leave --module out, or use another folder.' : 'Make them agree.';
      throw new UsageError(
        `${first.source} names the module ${first.name}, but ${source} says ${name}. ${fix}`,
      );
    }
  }
  return first.name;
}

function fromModuleXml(text: string): string | undefined {
  try {
    return childrenNamed(rootOf('', text), 'module')[0]?.attributes.name;
  } catch {
    // The build reports a broken module.xml, with its line.
    return undefined;
  }
}

function fromRegistration(text: string): string | undefined {
  const calls = readPhp(text, 'registration.php').registrations.map(({ values }) => values);
  const [kind, name] = calls.find(([type]) => type === 'module') ?? calls[0] ?? [];
  if (typeof kind === 'string' && kind !== 'module') {
    throw new UsageError(`registration.php registers a ${kind}, and magemix builds modules.`);
  }
  return typeof name === 'string' ? name : undefined;
}

function fromConfig(text: string): string | undefined {
  const script = new Script(text, 'module', { lang: 'ts' });
  return plainText(script.all('Property').find((property) => keyOf(property) === 'module')?.value);
}
