import type { Page } from '../page/model.ts';

/** Should a script's element never say that it is done, as when it has been removed. */
const LONGEST_LOAD = 2000;

/** Answers what jsdom itself would fetch: for an element, or for a frame's scripts. Nothing gets past it. */
export async function answerElement(
  page: Page,
  request: Request,
  element: Element | null,
): Promise<Response> {
  // Style sheets, images and frames do not bear on a script's test, so they are empty and need no answer.
  if (element && element.localName !== 'script') return new Response('');

  if (element) {
    const release = page.scheduler.hold(LONGEST_LOAD);
    for (const type of ['load', 'error']) element.addEventListener(type, release);
  }
  const { method, url, headers } = request;
  const outgoing = { method, url: new URL(url), headers: Object.fromEntries(headers), body: request.text() };
  return new Promise((resolve, reject) => {
    page.server.send({ via: element ? 'element' : 'xhr', ...outgoing }, (outcome) => {
      if (outcome instanceof Error) reject(outcome);
      else resolve(new Response(outcome.body || null, outcome));
    });
  });
}
