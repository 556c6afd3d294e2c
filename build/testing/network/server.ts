import path from 'node:path';
import type { Answer, Reply, Route, SentRequest } from '../model.ts';
import type { Failures } from '../page/failures.ts';
import type { Scheduler } from '../page/scheduler.ts';
import type { Site } from '../site/index.ts';
import { describeRequest, kindOf, matcherFor, type Outgoing } from './request.ts';

export interface Incoming {
  status: number;
  statusText: string;
  headers: Record<string, string>;
  body: string;
}

/** An Error is a failure of the network, as the page sees it. */
export type Outcome = Incoming | Error;

type Replier = Reply | ((request: SentRequest) => Reply | Promise<Reply>);

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.json': 'application/json' };

/** The only thing that a page can talk to: static files, and the test's answers. */
export class Server {
  /** The address of the static folder. */
  readonly staticUrl: string;
  readonly requests: SentRequest[] = [];
  readonly loadedFiles: string[] = [];
  /** Static files that Magento generates. */
  readonly generated = new Map<string, () => string>();
  readonly #site: Site;
  readonly #scheduler: Scheduler;
  readonly #failures: Failures;
  #answers: { matches(request: SentRequest): boolean; reply: Replier; requests: SentRequest[] }[] = [];

  constructor(site: Site, origin: string, scheduler: Scheduler, failures: Failures) {
    const { area, theme } = site.view;
    this.staticUrl = `${origin}/static/${area}/${theme?.name ?? 'Magento/base'}/en_US/`;
    this.#site = site;
    this.#scheduler = scheduler;
    this.#failures = failures;
  }

  answer(route: Route, reply: Replier): Answer {
    const entry = { matches: matcherFor(route), reply, requests: [] };
    this.#answers.push(entry);
    const remove = (): void => void (this.#answers = this.#answers.filter((each) => each !== entry));
    return { requests: entry.requests, remove };
  }

  /** The path below the static folder, if the address is in it. */
  staticPathOf({ href }: URL): string | undefined {
    if (!href.startsWith(this.staticUrl)) return undefined;
    const encoded = href.slice(this.staticUrl.length).replace(/[?#].*/, '');
    return encoded.replace(/(%[\da-f]{2})+/gi, (bytes) =>
      Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
    );
  }

  /** Calls back in a later turn, and never after the page has closed. */
  send(outgoing: Outgoing, receive: (outcome: Outcome) => void): void {
    const deliver = (outcome: Outcome): void => this.#scheduler.soon(() => receive(outcome));
    const outcome = /^(Blob|File|Promise)$/.test(kindOf(outgoing.body))
      ? this.#readBody(outgoing).then((read) => this.#respond(read))
      : this.#respond(outgoing);
    if (!(outcome instanceof Promise)) return deliver(outcome);
    // A test may hold a reply back to look at the waiting page, so `idle` gives it only a moment.
    const release = this.#scheduler.hold();
    void outcome.then(deliver).finally(release);
  }

  sendSync(outgoing: Outgoing): Outcome {
    const outcome = this.#respond(outgoing);
    if (!(outcome instanceof Promise)) return outcome;
    return this.#failures.add(
      `The request to ${outgoing.url.href} is synchronous, so its answer cannot be a promise or a Response.`,
    );
  }

  async #readBody(outgoing: Outgoing): Promise<Outgoing> {
    const body = await outgoing.body;
    return { ...outgoing, body: /^(Blob|File)$/.test(kindOf(body)) ? await (body as Blob).text() : body };
  }

  #respond(outgoing: Outgoing): Outcome | Promise<Outcome> {
    const staticPath = this.staticPathOf(outgoing.url);
    const text = staticPath && (this.generated.get(staticPath)?.() ?? this.#site.find(staticPath)?.text);
    if (staticPath && text !== undefined) {
      this.loadedFiles.push(staticPath);
      return success(text, TYPES[path.extname(staticPath)] ?? 'text/html');
    }

    const request = describeRequest(outgoing);
    const blame = (error: unknown): Error =>
      this.#failures.add(`The answer to ${request.method} ${request.url} threw`, error);
    try {
      const answer = this.#answers.findLast(({ matches }) => matches(request));
      if (!answer && staticPath !== undefined) {
        this.#failures.add(`The page asked for the static file ${staticPath}, and there is no such file.`);
        return { status: 404, statusText: 'Not Found', headers: {}, body: '' };
      }
      this.requests.push(request);
      if (!answer) return this.#failures.add(unanswered(request));
      answer.requests.push(request);
      const outcome = outcomeOf(typeof answer.reply === 'function' ? answer.reply(request) : answer.reply);
      return outcome instanceof Promise ? outcome.catch(blame) : outcome;
    } catch (error) {
      return blame(error);
    }
  }
}

export function unanswered({ via, method, url, path: place }: SentRequest): string {
  return `Nothing answers ${method} ${url} (${via}). Add storefront.answer('${method} ${place}', reply).`;
}

function outcomeOf(reply: unknown): Outcome | Promise<Outcome> {
  if (kindOf(reply) === 'Promise') return Promise.resolve(reply).then(outcomeOf);
  if (typeof reply === 'string') return success(reply, 'text/html');
  if (kindOf(reply) !== 'Response') return success(JSON.stringify(reply) ?? '', 'application/json');

  const response = reply as Response;
  if (response.type === 'error') return new Error('The answer is a network error.');
  const { status, statusText, headers } = response;
  // A clone, so that one Response can answer many requests. In a `vm` pool, its promises are of another realm.
  const text = Promise.resolve(response.clone().text());
  return text.then((body) => ({ status, statusText, headers: Object.fromEntries(headers), body }));
}

function success(body: string, type: string): Incoming {
  return { status: 200, statusText: 'OK', headers: { 'content-type': `${type}; charset=utf-8` }, body };
}
