import { execFile } from 'node:child_process';
import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const SCRIPT = 'node_modules/magemix/bin/magemix.js';
const OLDEST_NODE = 26;

export interface Places {
  /** The workspace's folders. A relative `given` starts at the first. */
  folders: string[];
  /** The setting `magemix.path`. */
  given: string | undefined;
  node: string;
  /** As in `PATH`. */
  searchPath: string;
}

/** How to start the language server, or what to tell the user. The editor's own Node may be too old for it. */
export async function findCommand(places: Places): Promise<{ command: string; args: string[] } | string> {
  const { folders, given, node, searchPath } = places;
  const onPath = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const candidates = given
    ? [path.resolve(folders[0] ?? '', given)]
    : [
        ...folders.flatMap(withAncestors).map((folder) => path.join(folder, SCRIPT)),
        // On Windows, npm's global packages are beside its commands.
        ...onPath.flatMap((folder) => [path.join(folder, SCRIPT), path.join(folder, 'magemix')]),
      ];
  const found = candidates.find(isFile);
  if (!found)
    return given
      ? `There is no file ${candidates[0]}. Set "magemix.path" to magemix's bin/magemix.js.`
      : 'magemix is not installed in this workspace or on PATH. Install it, or set "magemix.path" to its bin/magemix.js.';

  const args = ['lsp', '--stdio'];
  if (!realpathSync(found).endsWith('.js')) return { command: found, args };
  const fault = await faultOfNode(node, folders[0]);
  return fault
    ? `magemix needs Node ${OLDEST_NODE} or later, but "${node}" ${fault}. Set "magemix.node" to one.`
    : { command: node, args: [found, ...args] };
}

async function faultOfNode(node: string, cwd: string | undefined): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(node, ['--version'], { cwd, timeout: 30_000 });
    return Number(/^v(\d+)/.exec(stdout)?.[1]) >= OLDEST_NODE ? undefined : `is ${stdout.trim()}`;
  } catch (error) {
    return `cannot be run (${(error as NodeJS.ErrnoException).code})`;
  }
}

function withAncestors(folder: string): string[] {
  const above = path.dirname(folder);
  return above === folder ? [folder] : [folder, ...withAncestors(above)];
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    // A shell also passes over a folder on PATH that cannot be entered.
    return false;
  }
}
