// A stand-in for App Builder. Its behaviour is that of WebActions.scala in Apache OpenWhisk's controller, and of
// the way that Adobe's aio-lib-runtime deploys a manifest.

const RESERVED = ['method', 'headers', 'path', 'user', 'query', 'body'].map((name) => `__ow_${name}`);

/** Gives the `fetch` of one action of a manifest. `env` is the project's `.env`. */
export function deploy({ web, inputs = {}, annotations = {} }, main, env) {
  const isRaw = web === 'raw' || annotations['raw-http'] === true;
  const bound = Object.fromEntries(
    Object.entries(inputs).map(([name, value]) => [
      name,
      value.replace(/\$(\w+)/, (_, key) => env[key] ?? ''),
    ]),
  );
  const locked = [...RESERVED, ...(annotations.final === true ? Object.keys(bound) : [])];

  async function invoke(request) {
    const { pathname, search, searchParams } = new URL(request.url);
    const body = await readBody(request, isRaw);
    const merged = { ...Object.fromEntries(searchParams), ...body.members };
    if (!isRaw && locked.some((name) => name in merged)) return new Response(null, { status: 400 });

    const { 'content-length': _, ...headers } = Object.fromEntries(request.headers);
    const params = {
      ...bound,
      __ow_method: request.method.toLowerCase(),
      __ow_headers: headers,
      __ow_path: pathname,
      ...(isRaw
        ? { __ow_query: search.slice(1), __ow_body: body.text ?? '' }
        : { ...merged, __ow_body: body.text }),
    };
    // Only JSON crosses between the controller and the container.
    const result = JSON.parse(JSON.stringify(await main(JSON.parse(JSON.stringify(params)))));
    return new Response(result.body || null, { status: result.statusCode, headers: result.headers });
  }

  return async (request) => {
    if (![true, 'yes', 'raw'].includes(web)) return new Response(null, { status: 404 });
    // It is deployed as a sequence that checks an Adobe token first, and that has none of the action's annotations.
    const isGuarded = annotations['require-adobe-auth'] === true;
    if (annotations['web-custom-options'] === true && !isGuarded) return invoke(request);

    const response =
      request.method === 'OPTIONS'
        ? new Response()
        : isGuarded && !request.headers.has('authorization')
          ? new Response(null, { status: 401 })
          : await invoke(request);
    // Added to the action's own headers, never in their place.
    response.headers.append('access-control-allow-origin', '*');
    response.headers.append('access-control-allow-methods', 'OPTIONS, GET, DELETE, POST, PUT, HEAD, PATCH');
    response.headers.append(
      'access-control-allow-headers',
      request.headers.get('access-control-request-headers') ?? 'Content-Type',
    );
    return response;
  };
}

/** Without raw-http, the members of a JSON object or a form become parameters. Any other body is one string. */
async function readBody(request, isRaw) {
  const bytes = Buffer.from(await request.arrayBuffer());
  const type = request.headers.get('content-type') ?? 'application/octet-stream';
  const [media] = type.split(';');
  const isForm = media === 'application/x-www-form-urlencoded';
  if (!bytes.length) return {};
  if (!isRaw && /^application\/json$|\+json$/.test(media)) return { members: JSON.parse(bytes.toString()) };
  if (!isRaw && isForm) return { members: Object.fromEntries(new URLSearchParams(bytes.toString())) };
  const isText = media !== 'application/json' && (isForm || /^text\/|charset=/.test(type));
  return { text: bytes.toString(isText ? 'utf8' : 'base64') };
}
