import { Hono } from 'hono';
import { readLimited, type Bytes } from '../http/read-limited.ts';
import { reasonFor } from '../log.ts';
import { parseJson } from './bytes.ts';
import { echoChallenge, readValidation } from './challenge.ts';
import { readEvents } from './event.ts';
import { flushChanges, type EventsOptions } from './flush.ts';
import { createKeys } from './keys.ts';
import { createSeen } from './seen.ts';
import { hasHmacSignature, hasRsaSignature } from './signatures.ts';

export type { EventsOptions } from './flush.ts';

/** Adobe's largest batch is 2 MB, and its docs do not say whether that counts the envelopes. */
const MAX_BODY_BYTES = 3 * 1024 * 1024;

/**
 * The webhook for Adobe I/O Events. Adobe retries a 503 and no 4xx that is used here, so every failure that
 * may pass is a 503.
 *
 * @example
 * app.route('/events', eventsRoute({ config, cache, readSecret, log }));
 */
export function eventsRoute(options: EventsOptions): Hono {
  const { config, readSecret, log } = options;
  const keys = createKeys(config.keyOrigin);
  const seen = createSeen();

  function refuse(status: number, error: string): Response {
    log('warn', 'events-refused', { status, reason: error });
    return Response.json({ error }, { status });
  }

  function postpone(error: string, cause: unknown): Response {
    log('error', 'events-postponed', { error, reason: reasonFor(cause) });
    return Response.json({ error }, { status: 503, headers: { 'retry-after': '60' } });
  }

  /** Rejects if no signature holds and one could not be checked. */
  async function findSigner(headers: Headers, body: Bytes): Promise<'adobe' | 'secret' | undefined> {
    const { clientId, hmacSecret } = config;
    const bySecret = async (): Promise<'secret' | undefined> => {
      if (!hmacSecret || !headers.has('x-adobe-signature')) return undefined;
      return (await hasHmacSignature(headers, body, await readSecret(hmacSecret))) ? 'secret' : undefined;
    };
    const byAdobe = async (): Promise<'adobe' | undefined> =>
      clientId && (await hasRsaSignature(headers, body, keys)) ? 'adobe' : undefined;

    return bySecret().then(
      async (signer) => signer ?? (await byAdobe()),
      async (error: unknown) => (await byAdobe()) ?? Promise.reject(error),
    );
  }

  async function receive(request: Request): Promise<Response> {
    const body = await readLimited(request, MAX_BODY_BYTES);
    if (!body) return refuse(413, 'The body is larger than 3 MB.');

    const validation = config.clientId && readValidation(body);
    if (validation) {
      log('warn', 'events-validation', {
        url: validation.url,
        advice: validation.url
          ? 'If you registered this webhook, open the URL within 5 minutes.'
          : "Not Adobe's URL.",
      });
      return Response.json({ flushed: 0 });
    }

    let signer: 'adobe' | 'secret' | undefined;
    try {
      signer = await findSigner(request.headers, body);
    } catch (error) {
      return postpone('The signature cannot be checked now.', error);
    }
    if (!signer) return refuse(401, 'The signature is missing or wrong.');

    const events = readEvents(parseJson(body));
    if (!events) return refuse(400, 'The body must be a JSON event, or an array of them.');
    // Adobe signs for all its customers with the same keys. The secret is ours alone.
    const ours = events.filter(
      ({ recipient }) =>
        (signer === 'secret' && (recipient === undefined || !config.clientId)) ||
        recipient === config.clientId,
    );
    if (events.length && !ours.length) return refuse(403, 'The event is for another recipient.');

    const known = ours.filter(({ change }) => change.kind !== 'nothing');
    const fresh = known.filter(({ id }) => !seen.has(id));
    const changes = fresh.map(({ change }) => change);
    try {
      const outcome = {
        flushed: await flushChanges(changes, options),
        duplicates: known.length - fresh.length,
        ignored: events.length - known.length,
      };
      // Only now, or the retry of a failed flush would be taken for a duplicate.
      for (const { id } of fresh) seen.add(id);
      log('info', 'events-received', { events: events.length, ...outcome });
      return Response.json(outcome);
    } catch (error) {
      return postpone('The cache was not flushed.', error);
    }
  }

  const app = new Hono();
  // So that Adobe's Console refuses to register a webhook whose every event would be lost.
  if (!config.clientId && !config.hmacSecret) {
    return app.all('/', () => refuse(404, 'Events need events.clientId or MAGEMIX_EVENTS_SECRET.'));
  }
  return app
    .get('/', ({ req }) => echoChallenge(req.query('challenge')))
    .post('/', ({ req }) => receive(req.raw).catch((error) => postpone('The event was not read.', error)))
    .all('/', () => new Response(null, { status: 405, headers: { allow: 'GET, HEAD, POST' } }));
}
