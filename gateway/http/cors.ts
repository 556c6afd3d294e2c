export type HeaderTable = Readonly<Record<string, string>>;

const REPLY: HeaderTable = { 'content-type': 'application/json', 'cache-control': 'no-store' };

/**
 * Gives the headers for a reply to a request, or nothing if its origin is not allowed. With no list, every
 * origin is: the widget must work, and cookies are never invited, so a page learns no more than `curl` would.
 */
export function createCors(origins: string[] | undefined): (headers: Headers) => HeaderTable | undefined {
  if (!origins || origins.includes('*')) {
    const open = { ...REPLY, 'access-control-allow-origin': '*' };
    return () => open;
  }
  const plain = { ...REPLY, vary: 'Origin' };
  const allowed = new Map(
    origins.map((origin) => [origin, { ...plain, 'access-control-allow-origin': origin }]),
  );

  return (headers) => {
    const origin = headers.get('origin');
    if (origin === null) return plain;
    // Browsers name the origin of every POST, even where the store's own web server passes it on.
    return allowed.get(origin) ?? (headers.get('sec-fetch-site') === 'same-origin' ? plain : undefined);
  };
}

export function preflight(request: Headers, reply: HeaderTable): Response {
  const { 'content-type': _, 'cache-control': __, ...cors } = reply;
  return new Response(null, {
    status: 204,
    headers: {
      ...cors,
      'access-control-allow-methods': 'POST',
      // A hook may want any header.
      'access-control-allow-headers': request.get('access-control-request-headers') ?? 'content-type',
      'access-control-max-age': '7200',
    },
  });
}
