import * as v from 'valibot';

// Each message finishes a sentence that starts with the key's name.

const SECRET_LIKE = /secret|passw|token$|api_?-?key|^key$|authorization/i;
const NO_SECRETS = 'Keep secrets in the environment or the credentials file';

function section<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  return v.pipe(
    table(),
    v.strictObject(entries, ({ expected, input }) => {
      if (expected !== 'never') return 'is required';
      if (SECRET_LIKE.test(String(input))) return `must not be in the configuration. ${NO_SECRETS}`;
      return `is not a setting. Choose from: ${Object.keys(entries).join(', ')}`;
    }),
  );
}

/** Valibot's own objects would take a list. */
function table(): v.GenericSchema<unknown> {
  return v.custom(
    (input) => typeof input === 'object' && !!input && !Array.isArray(input),
    'must be an object',
  );
}

function whole(least: number, most: number): v.GenericSchema<unknown, number> {
  return v.custom<number>(
    (input) => Number.isInteger(input) && (input as number) >= least && (input as number) <= most,
    `must be a whole number from ${least} to ${most}, without quotes`,
  );
}

function list<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, Item[]> {
  return v.array(item, 'must be a list');
}

const text = v.pipe(v.string('must be a string'), v.trim(), v.nonEmpty('must not be empty'));

const isWeb = (input: string): boolean => /^https?:\/\//i.test(input) && URL.canParse(input);
const hasNoLogin = (input: string): boolean => !isWeb(input) || !/^[^/]+\/\/[^/?#]*@/.test(input);
const NO_LOGIN = `must not hold a user name or password. ${NO_SECRETS}`;

const address = v.pipe(
  text,
  v.check(isWeb, 'must be an http or https address'),
  v.check(hasNoLogin, NO_LOGIN),
);

const origin = v.pipe(
  address,
  v.check(
    (input) => /^[^/]+\/\/[^/?#*]+\/?$/.test(input),
    'must be an origin such as "https://shop.example", with no path or wildcard',
  ),
  v.transform((input) => new URL(input).origin),
);

const redisUrl = v.pipe(
  text,
  v.check(
    (input) => /^rediss?:\/\/[^/?#]+(\/\d*)?$/.test(input) && URL.canParse(input),
    'must look like "redis://host:6379/0", or "rediss://..." for TLS',
  ),
  v.check(
    (input) => !URL.canParse(input) || !new URL(input).password,
    'must not hold a password. Set MAGEMIX_REDIS_PASSWORD instead',
  ),
);

const secretSource = v.union(
  [
    v.strictObject({ env: v.pipe(v.string(), v.regex(/^[A-Za-z_]\w*$/)) }),
    v.strictObject({ credential: text }),
  ],
  `must be { "env": "NAME" } or { "credential": "name" }. ${NO_SECRETS}`,
);
const secret = v.pipe(
  v.unknown(),
  // Issues from inside the union would quote the value, which may be the secret itself.
  v.check((input) => v.is(secretSource, input), secretSource.message),
  secretSource,
);

const login = {
  method: v.optional(text, 'client_credentials'),
  tokenUrl: v.optional(address),
  clientId: v.optional(text),
  scopes: v.optional(list(text)),
  secret: v.optional(secret),
};

const hook = section({
  composer: v.pipe(
    text,
    v.check(
      (input) => !input.includes('://') || isWeb(input),
      'must be "./file.js#name" or an http(s) address',
    ),
    v.check(hasNoLogin, NO_LOGIN),
  ),
  blocking: v.optional(v.boolean('must be true or false'), false),
  timeoutMs: v.optional(whole(1, 30_000), 1000),
});

const contextName = v.pipe(
  v.string(),
  v.regex(/^[a-z\d][\w-]*$/i, 'must be named with letters, digits, "_" and "-"'),
);

const contextField = v.pipe(
  text,
  v.regex(/^[\w$-]+$/, 'must be the name of one field at the top of the context, such as "sku"'),
);

const schema = section({
  upstream: section({
    url: address,
    timeoutMs: v.optional(whole(1, 60_000), 1500),
    // The widget reads no more than this.
    maxBytes: v.optional(whole(1, 16_000_000), 1_000_000),
    contextFields: v.optional(list(contextField)),
  }),
  ims: v.optional(section(login)),
  contexts: v.optional(
    v.pipe(table(), v.record(contextName, section({ ...login, storeViews: v.optional(list(text)) }))),
    {},
  ),
  logins: v.optional(v.pipe(table(), v.record(v.string(), text)), {}),
  credentials: v.optional(section({ file: v.optional(text) }), {}),
  events: v.optional(
    section({
      clientId: v.optional(text),
      keyOrigin: v.optional(origin),
      hmacSecret: v.optional(secret),
      magento: v.optional(
        section({ url: address, token: v.optional(secret, { env: 'MAGEMIX_MAGENTO_TOKEN' }) }),
      ),
    }),
  ),
  cache: v.optional(
    section({
      ttlSeconds: v.optional(whole(0, 604_800), 300),
      maxMegabytes: v.optional(whole(1, 4096), 32),
      redisUrl: v.optional(redisUrl),
      prefix: v.optional(text, 'magemix'),
    }),
    {},
  ),
  cors: v.optional(
    section({ origins: v.optional(list(v.lazy((input) => (input === '*' ? v.literal('*') : origin)))) }),
    {},
  ),
  limits: v.optional(
    section({
      bodyBytes: v.optional(whole(1, 1_048_576), 65_536),
      requestsPerMinute: v.optional(whole(0, 1_000_000_000)),
      trustedProxies: v.optional(whole(0, 10), 0),
    }),
    {},
  ),
  hooks: v.optional(
    section({
      // API Mesh takes a single one.
      beforeAll: v.optional(
        v.pipe(
          v.unknown(),
          v.transform((input): unknown => (Array.isArray(input) ? input : [input])),
          list(hook),
        ),
        [],
      ),
    }),
    {},
  ),
});

export type Settings = v.InferOutput<typeof schema>;

/** The settings with their plain defaults, or a sentence for each fault. */
export function readSettings(input: unknown): { settings: Settings } | { faults: string[] } {
  const result = v.safeParse(schema, input, { abortPipeEarly: true });
  if (result.success) return { settings: result.output };
  return {
    faults: result.issues.map((issue) => `${v.getDotPath(issue) ?? 'The configuration'} ${issue.message}.`),
  };
}
