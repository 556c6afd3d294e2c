import { UsageError } from '../shared/errors.ts';
import { MODULE_NAME } from '../shared/ids.ts';
import { childrenNamed, rootOf } from '../shared/xml.ts';
import type { Scaffold } from './scaffold.ts';

const READERS: Record<string, (text: string) => string | undefined> = {
  'etc/module.xml': fromModuleXml,
  'registration.php': fromRegistration,
  'requirejs-config.ts': (text) => /\bmodule\s*:\s*['"`](\w+)['"`]/.exec(withoutComments(text))?.[1],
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
  const code = withoutComments(text);
  const [, kind] = /::(THEME|LANGUAGE|LIBRARY)\s*,/.exec(code) ?? [];
  if (kind && !code.includes('::MODULE')) {
    throw new UsageError(`registration.php registers a ${kind.toLowerCase()}, and magemix builds modules.`);
  }
  return /(?:::MODULE|['"]module['"])\s*,\s*['"]([^'"]*)['"]/.exec(code)?.[1];
}

function withoutComments(code: string): string {
  return code.replace(
    /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*")|\/\*[\s\S]*?\*\/|(?:\/\/|#).*/g,
    (_match, string: string | undefined) => string ?? '',
  );
}
