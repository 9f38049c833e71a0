// What every request passes before its body is read.
import { isIP } from "node:net";
import cookie from "@fastify/cookie";
import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { Access } from "../run/service/access.js";
import { nameSchema } from "../spec/api-shapes.js";
import { Refusal } from "./faults.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The name that is recorded with an answer. Null when the request has neither token nor session. */
    who: string | null;
  }
  interface FastifyContextConfig {
    /** Anyone may call it. A route under /api needs the token unless it says so. */
    isOpen?: boolean;
  }
}

export interface GuardOptions {
  host: string;
  /** Where users reach it, if that is behind a proxy or under a name. */
  url?: URL;
  /** Requests a minute from one address, with the token or a session. */
  rateLimit: number;
}

const STRANGERS_A_MINUTE = 60;
export const API_USER = "api";

const HEADERS = {
  "content-security-policy":
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "cross-origin-opener-policy": "same-origin",
};

const parsed = (text: string) => (URL.canParse(text) ? new URL(text) : null);

/** By its route, since the same path can be spelled in many ways. */
const pathOf = (request: FastifyRequest) => request.routeOptions.url ?? request.url;
export const isApi = (request: FastifyRequest) => /^\/api(?:[/?]|$)/.test(pathOf(request));

export async function addGuards(app: FastifyInstance, access: Access, options: GuardOptions): Promise<void> {
  await app.register(cookie);
  await app.register(rateLimit, { global: false });
  const limitOf = (max: number) => app.createRateLimit({ max, timeWindow: 60_000 });
  const limits = { known: limitOf(options.rateLimit), strangers: limitOf(STRANGERS_A_MINUTE) };
  app.decorateRequest("who", null);

  app.addHook("onRequest", async (request, reply) => {
    reply.headers(HEADERS);
    // A load balancer's probe may name any host, and learns nothing.
    if (pathOf(request) === "/healthz") return;
    checkHost(request, options);
    if (!isApi(request) && pathOf(request) !== "/metrics") return;
    reply.header("cache-control", "no-store");
    checkOrigin(request, options);

    request.who = await whoIs(request, access);
    const limit = await limits[request.who === null ? "strangers" : "known"](request);
    if (!limit.isAllowed && limit.isExceeded) {
      reply.header("retry-after", limit.ttlInSeconds);
      throw new Refusal(429, `Too many requests. Try again in ${limit.ttlInSeconds} s.`);
    }
    if (request.who !== null || request.routeOptions.config.isOpen) return;
    reply.header("www-authenticate", "Bearer");
    throw new Refusal(401, "Send the service's token as Authorization: Bearer TOKEN, or open its sign-in link.");
  });
}

/** Another site can point a name of its own at this address, but a browser then sends that name. */
function checkHost({ headers }: FastifyRequest, { host, url }: GuardOptions): void {
  const name = parsed(`http://${headers.host}`)?.hostname ?? "";
  if (isIP(name.replace(/^\[|\]$/g, "")) || ["localhost", host.toLowerCase(), url?.hostname].includes(name)) return;
  throw new Refusal(403, "The service does not answer under this host name. Start it with --url, giving its address.");
}

/** SameSite alone would let in a page from another port of the same host. */
function checkOrigin({ headers }: FastifyRequest, { url }: GuardOptions): void {
  const { origin, host } = headers;
  const isOwn =
    origin === undefined
      ? !["cross-site", "same-site"].includes(String(headers["sec-fetch-site"]))
      : origin === url?.origin || origin === parsed(`http://${host}`)?.origin;
  if (!isOwn)
    throw new Refusal(403, "Pages of other sites may not call the service. Behind a proxy, start it with --url.");
}

async function whoIs({ headers, cookies }: FastifyRequest, access: Access): Promise<string | null> {
  if (headers.authorization !== undefined) {
    const [, token = ""] = /^Bearer +(\S+)$/i.exec(headers.authorization) ?? [];
    if (access.isToken(token)) return nameSchema.max(80).safeParse(headers["sluice-user"]).data ?? API_USER;
  }
  const secret = cookies[access.cookie];
  return (secret && (await access.nameOf(secret))) || null;
}
