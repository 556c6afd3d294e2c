import { CredentialsError } from '../../gateway/credentials/error.ts';
import { changeEntries, readEntries, readEntriesOrNone, rotateKey } from '../../gateway/credentials/file.ts';
import { KEY_VARIABLE, NEW_KEY_VARIABLE, parseKey } from '../../gateway/credentials/key.ts';
import { readSecret } from '../../gateway/credentials/read-secret.ts';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { defineCommand, table } from './command.ts';

interface Call {
  file: string;
  key: Buffer;
  name: string | undefined;
  clientId: string | undefined;
}

const HELP = 'See "magemix credentials --help".';
/** How many names each takes, and what it does and then prints. */
const ACTIONS = new Map<string, { names: number; act(call: Call): Promise<string> }>([
  ['set', { names: 1, act: set }],
  ['list', { names: 0, act: list }],
  ['remove', { names: 1, act: remove }],
  ['rotate', { names: 0, act: rotate }],
]);

export default defineCommand({
  // Counted below, where no message repeats an operand: a stray one is likely to be a secret.
  operands: { help: 'set [NAME] | list | remove NAME | rotate', most: Infinity },
  flags: {
    file: { value: 'FILE', help: 'The encrypted file. Default: MAGEMIX_CREDENTIALS_FILE' },
    'client-id': {
      value: 'ID',
      help: "With set: the secret's client id, which outranks the configuration's",
    },
  },

  async run({ file = process.env.MAGEMIX_CREDENTIALS_FILE, 'client-id': clientId }, [verb = '', ...names]) {
    const action = ACTIONS.get(verb);
    if (!action) {
      const hint = (verb && suggest(verb, ACTIONS.keys())) || HELP;
      throw new UsageError(`Say what to do: set, list, remove or rotate. ${hint}`);
    }
    if (names.length > action.names) {
      throw new UsageError(
        `"${verb}" takes ${action.names ? 'one name' : 'no name'}. Secrets and keys are never arguments, ` +
          'as other users and the shell history can see those. "set" asks for the secret, or reads a pipe.',
      );
    }
    const [name] = names;
    if (name !== undefined && !/^\w[\w.-]{0,63}$/.test(name)) {
      throw new UsageError(
        'A name has up to 64 letters, digits, "_", "." and "-". The secret is not an argument.',
      );
    }
    if (clientId !== undefined && verb !== 'set') throw new UsageError('Only "set" takes --client-id.');
    if (clientId !== undefined && !/^[!-~]+$/.test(clientId)) {
      throw new UsageError('--client-id must be ASCII, with no spaces.');
    }
    if (!file) throw new UsageError('Name the file with --file FILE or MAGEMIX_CREDENTIALS_FILE.');

    try {
      console.log(await action.act({ file, key: parseKey(process.env[KEY_VARIABLE]), name, clientId }));
      return 0;
    } catch (error) {
      throw error instanceof CredentialsError ? new UsageError(error.message) : error;
    }
  },
});

async function set({ file, key, name = 'default', clientId }: Call): Promise<string> {
  // A wrong key is better found before the secret is typed.
  await readEntriesOrNone(file, key);
  const secret = await readSecret(`Secret for "${name}" (not shown): `);
  await changeEntries(file, key, (entries) => {
    const updated = new Date().toISOString();
    entries.set(name, { secret, clientId: clientId ?? entries.get(name)?.clientId, updated });
  });
  return `Set "${name}" in ${file}`;
}

async function list({ file, key }: Call): Promise<string> {
  const rows = [...(await readEntries(file, key))]
    .toSorted(([one], [other]) => (one < other ? -1 : 1))
    .map(([name, { updated, clientId }]) => {
      return [name, `set ${updated}${clientId ? `, client id ${clientId}` : ''}`] as const;
    });
  return rows.length ? table(rows) : `${file} holds no secrets.`;
}

async function remove({ file, key, name }: Call): Promise<string> {
  if (name === undefined) throw new UsageError('Say which to remove. "magemix credentials list" names them.');
  const names = [...(await readEntries(file, key)).keys()];
  if (!names.includes(name)) {
    const hint = suggest(name, names) ?? '"magemix credentials list" shows what it has.';
    throw new UsageError(`${file} has no "${name}". ${hint}`);
  }
  await changeEntries(file, key, (entries) => entries.delete(name));
  return `Removed "${name}" from ${file}`;
}

async function rotate({ file, key }: Call): Promise<string> {
  const newKey = parseKey(process.env[NEW_KEY_VARIABLE], NEW_KEY_VARIABLE);
  if (newKey.equals(key)) throw new UsageError(`${NEW_KEY_VARIABLE} is the same as ${KEY_VARIABLE}.`);
  await rotateKey(file, key, newKey);
  return `${file} is now encrypted with the new key. Put that in ${KEY_VARIABLE}, and restart the gateway.`;
}
