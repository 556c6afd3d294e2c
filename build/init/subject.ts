import { Script } from '../js/script.ts';
import { keyOf, plainText } from '../js/walk.ts';
import { readPhp } from '../php/read.ts';
import { isBuildError, unless, UsageError } from '../shared/errors.ts';
import { MODULE_NAME, THEME_PATH } from '../shared/ids.ts';
import { childrenNamed, rootOf } from '../shared/xml.ts';
import type { Scaffold } from './scaffold.ts';

/** What a project builds. A theme's name is `area/Vendor/name`. */
export interface Subject {
  kind: 'module' | 'theme';
  name: string;
  /** For a theme that has no `theme.xml` to say it. */
  parent?: string | undefined;
}

export interface Naming {
  module?: string | undefined;
  /** `Vendor/name`, with `frontend/` or `adminhtml/` before it or not. */
  theme?: string | undefined;
  parent?: string | undefined;
}

type Claim = Pick<Subject, 'kind' | 'name'>;

const READERS: Record<string, (text: string) => Claim | undefined> = {
  'etc/module.xml': fromModuleXml,
  'registration.php': fromRegistration,
  'requirejs-config.ts': fromConfig,
};

const FORMS = {
  module: { pattern: MODULE_NAME, example: 'Vendor_Name' },
  theme: { pattern: THEME_PATH, example: 'frontend/Vendor/name' },
};

const DEFAULT_PARENTS: Record<string, string> = { frontend: 'Magento/luma', adminhtml: 'Magento/backend' };

/** What the folder's files say that it is, which `asked` may repeat but not change. Undefined if nothing names it. */
export function chooseSubject(scaffold: Scaffold, asked: Naming): Subject | undefined {
  const claims = Object.entries(READERS).flatMap(([source, read]) => {
    const claim = read(scaffold.read(source) ?? '');
    return claim ? [{ source, ...claim }] : [];
  });
  if (asked.module !== undefined) claims.push({ source: '--module', kind: 'module', name: asked.module });
  if (asked.theme !== undefined) {
    const name = asked.theme.replace(/^(?=[^/]+\/[^/]+$)/, 'frontend/');
    claims.push({ source: '--theme', kind: 'theme', name });
  }

  const [first] = claims;
  for (const { source, kind, name } of claims) {
    if (!FORMS[kind].pattern.test(name)) {
      throw new UsageError(
        `"${name}" (from ${source}) is not a ${kind} name. Write it as ${FORMS[kind].example}.`,
      );
    }
    if (name !== first!.name) {
      const fix = source.startsWith('--')
        ? `Leave ${source} out, or use another folder.`
        : 'Make them agree.';
      throw new UsageError(
        `${first!.source} names the ${first!.kind} ${first!.name}, but ${source} says ${name}. ${fix}`,
      );
    }
  }
  if (first?.kind === 'theme')
    return { kind: 'theme', name: first.name, parent: parentOf(scaffold, first.name, asked.parent) };
  if (asked.parent !== undefined)
    throw new UsageError('Only a theme has a parent. Give --theme Vendor/name too.');
  return first && { kind: 'module', name: first.name };
}

function parentOf(scaffold: Scaffold, theme: string, asked: string | undefined): string | undefined {
  const area = theme.split('/')[0]!;
  const parent = asked?.replace(`${area}/`, '');
  if (parent !== undefined && (!THEME_PATH.test(`${area}/${parent}`) || `${area}/${parent}` === theme)) {
    throw new UsageError(
      `"${asked}" (from --parent) cannot be the parent. Name another theme, as in Magento/luma.`,
    );
  }
  const xml = scaffold.read('theme.xml');
  if (xml === undefined) return parent ?? DEFAULT_PARENTS[area];
  const present = firstElement(xml, 'parent')?.text.trim();
  if (parent !== undefined && parent !== present) {
    throw new UsageError(
      `theme.xml names ${present || 'no theme'} as the parent. Change it there, and leave --parent out.`,
    );
  }
  return undefined;
}

function fromModuleXml(text: string): Claim | undefined {
  const name = firstElement(text, 'module')?.attributes.name;
  return name === undefined ? undefined : { kind: 'module', name };
}

function firstElement(xml: string, name: string): ReturnType<typeof rootOf> | undefined {
  // The build reports a broken file, with its line.
  return unless([isBuildError], () => childrenNamed(rootOf('', xml), name)[0]);
}

function fromRegistration(text: string): Claim | undefined {
  const calls = readPhp(text, 'registration.php').registrations.map(({ values }) => values);
  const [kind, name] = calls.find(([type]) => type === 'module' || type === 'theme') ?? calls[0] ?? [];
  if (kind === 'module' || kind === 'theme') return typeof name === 'string' ? { kind, name } : undefined;
  if (typeof kind !== 'string') return undefined;
  throw new UsageError(`registration.php registers a ${kind}, and magemix builds modules and themes.`);
}

function fromConfig(text: string): Claim | undefined {
  const properties = new Script(text, 'module', { lang: 'ts' }).all('Property');
  // The outer key comes first: `config` may hold others of these names.
  const property = properties
    .toSorted((a, b) => a.start - b.start)
    .find((each) => /^(module|theme)$/.test(keyOf(each) ?? ''));
  const name = plainText(property?.value);
  return name === undefined ? undefined : { kind: keyOf(property!) as Claim['kind'], name };
}
