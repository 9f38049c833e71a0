import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, interruption, SluiceError } from "../../spec/errors.js";
import type { HttpAccess } from "../../spec/source-http.js";
import { decoded } from "../percent.js";
import { Secrets } from "../secrets.js";
import type { Surroundings } from "../source.js";
import { networkError, statusError } from "./faults.js";
import { basicHeader, Tokens } from "./oauth2.js";
import { withParam } from "./query.js";
import { withRetries } from "./retry.js";
import { header, type Request, type Response, type TimeLimit, Transport } from "./transport.js";

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 10;

/** Requests for one source. Its credentials and headers go to the origin of its URL and to no other. */
export class HttpClient {
  /** With the parameters of `query`, and without user and password. */
  readonly url: URL;
  readonly secrets: Secrets;
  private readonly transport: Transport;
  private readonly tokens: Tokens | undefined;
  private readonly headers: Request["headers"] = {};
  private readonly closing = new AbortController();
  private readonly signal: AbortSignal;
  private nextTurn = 0;

  constructor(
    private readonly access: HttpAccess & { requestsPerSecond?: number | undefined },
    { env, signal }: Surroundings,
    timeLimitOf: TimeLimit["of"],
  ) {
    this.signal = signal ? AbortSignal.any([signal, this.closing.signal]) : this.closing.signal;
    this.secrets = new Secrets(access, env);
    this.transport = new Transport({ seconds: access.timeoutSeconds ?? 60, of: timeLimitOf }, this.signal);
    const { bearer, key, basic, oauth2 } = access.auth ?? {};
    this.tokens = oauth2 && new Tokens(oauth2, this.secrets, (request) => this.transport.send(request));

    let url = new URL(access.url);
    const inUrl =
      url.username || url.password ? { user: decoded(url.username), password: decoded(url.password) } : null;
    const login = basic ?? inUrl;
    Object.assign(url, { username: "", password: "", hash: "" });
    for (const [name, value] of Object.entries(access.query ?? {}))
      url = withParam(url, name, [value].flat().map(String));
    this.url = url;
    for (const [name, value] of Object.entries(access.headers ?? {})) {
      this.headers[name.toLowerCase()] = String(value).trim();
    }
    if (login) this.headers.authorization = basicHeader(login.user, login.password, this.secrets);
    if (bearer) this.headers.authorization = `Bearer ${bearer.trim()}`;
    if (key?.header) this.headers[key.header.toLowerCase()] = key.value.trim();
  }

  /** Gives `read` a response of success. A transient error, also one in `read`, starts both anew. */
  async fetch<T>(request: Request, place: string, read: (response: Response) => Promise<T>, retry = this.access.retry) {
    const attempt = async (): Promise<T> => {
      try {
        const response = await this.follow(request, place);
        if (response.status < 300) return await read(response);
        const remedy =
          response.url.origin !== this.url.origin && [401, 403].includes(response.status)
            ? `This came from ${response.url.origin}, which gets no credentials. If it should, name it in the url.`
            : undefined;
        throw await statusError(response, place, this.secrets, remedy);
      } catch (error) {
        throw this.explain(error, place);
      }
    };
    return withRetries(attempt, retry ?? {}, this.signal).catch((error) => {
      throw this.explain(error, place);
    });
  }

  explain(error: unknown, place: string): unknown {
    if (this.signal.aborted) return interruption();
    return error instanceof SluiceError || !codeOf(error) ? error : networkError(error, place);
  }

  /** The request that follows a redirect or next link, once it is safe to send. */
  toward(link: string, from: Request, place: string): Request {
    const refuse = (problem: string, remedy = "If that is the right address, name it in the url.") =>
      new SluiceError("input", `the server points to ${problem}`, { place, remedy });
    let url = URL.canParse(link, from.url.href) ? new URL(link, from.url) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) throw refuse("something that is no HTTP address", "Check the url.");
    Object.assign(url, { username: "", password: "", hash: "" });
    if (from.url.protocol === "https:" && url.protocol === "http:") {
      // A server behind a proxy often does not know that it is reached by https.
      if (url.host !== from.url.host) throw refuse(`${url.origin}, which is not encrypted`);
      url.protocol = "https:";
    }
    if (url.origin === this.url.origin) return { ...from, url };
    if (from.body !== undefined) throw refuse(`${url.origin}, and the request's body is sent to no other origin`);
    for (const [name, value] of [...url.searchParams]) if (this.secrets.areIn(value)) url = withParam(url, name, []);
    if (this.secrets.areIn(url.pathname + url.search)) throw refuse(`${url.origin}, with a credential in the address`);
    return { ...from, url };
  }

  close(): void {
    this.closing.abort();
    this.transport.close();
  }

  private async follow(first: Request, place: string): Promise<Response> {
    let request = first;
    let isRenewed = false;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; ) {
      const isHome = request.url.origin === this.url.origin;
      await this.awaitTurn();
      const plain = { ...request, headers: { "user-agent": "sluice", ...request.headers } };
      const response = await this.transport.send(isHome ? await this.withCredentials(plain) : plain);
      const location = REDIRECTS.includes(response.status) ? header(response, "location") : undefined;
      if (response.status === 401 && isHome && this.tokens && !isRenewed) {
        response.discard();
        this.tokens.forget();
        isRenewed = true;
      } else if (location) {
        response.discard();
        // Only 303 drops a body. After the others, a GET would ask for other records than the POST did.
        const isGet = response.status === 303 && request.method === "POST";
        request = this.toward(location, isGet ? { ...request, method: "GET", body: undefined } : request, place);
        redirects++;
      } else return { ...response, url: request.url };
    }
    throw new SluiceError("input", `the server redirects more than ${MOST_REDIRECTS} times`, {
      place,
      remedy: "Check the url and auth.",
    });
  }

  private async withCredentials(request: Request): Promise<Request> {
    const { key } = this.access.auth ?? {};
    const headers = { ...request.headers, ...this.headers };
    if (this.tokens) headers.authorization = `Bearer ${await this.tokens.get()}`;
    return {
      ...request,
      headers,
      url: key?.query ? withParam(request.url, key.query, [key.value.trim()]) : request.url,
    };
  }

  private async awaitTurn(): Promise<void> {
    const wait = this.nextTurn - performance.now();
    if (wait > 0) await sleep(Math.ceil(wait), undefined, { signal: this.signal });
    this.nextTurn = performance.now() + 1000 / (this.access.requestsPerSecond ?? Number.POSITIVE_INFINITY);
  }
}
