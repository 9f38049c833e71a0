import type { FastifyInstance } from "fastify";
import { z } from "zod";
import { ROUTES, type Route, type RouteName } from "../spec/api.js";
import { errorSchema, eventSchema } from "../spec/api-shapes.js";
import type { Call, Handlers } from "./handlers.js";

/** Registers the table of routes, whose schemas check each request and describe it in OpenAPI. */
export async function addRoutes(app: FastifyInstance, handlers: Handlers): Promise<void> {
  const routes = Object.entries(ROUTES) as [RouteName, Route][];
  for (const [name, route] of routes) if (route.body) addRoute(app, name, route, handlers);
  await app.register(async (streaming) => {
    // These routes need no body, or read it themselves as it comes.
    streaming.removeAllContentTypeParsers();
    streaming.addContentTypeParser("*", (_request, _body, done) => done(null));
    for (const [name, route] of routes) if (!route.body) addRoute(streaming, name, route, handlers);
  });
}

function addRoute(app: FastifyInstance, name: RouteName, route: Route, handlers: Handlers): void {
  const { method, path, summary, params, query, headers, body, status = 200, response, gives } = route;
  const handle = handlers[name] as (call: Record<keyof Call<RouteName>, unknown>) => Promise<unknown>;
  const streamed = { content: { [gives ?? ""]: { schema: gives === "text/event-stream" ? eventSchema : z.string() } } };
  const parts = Object.entries({ params, querystring: query, headers, body }).filter(([, schema]) => schema);
  app.route({
    method,
    url: path,
    config: { isOpen: name === "signIn" },
    schema: {
      ...{ operationId: name, summary, ...Object.fromEntries(parts) },
      response: { [status]: response ?? streamed, "4xx": errorSchema },
    },
    async handler(request, reply) {
      const { params, query, headers, body, who } = request;
      const result = await handle({ params, query, headers, body, who: who ?? "", request, reply });
      if (gives) reply.type(`${gives}; charset=utf-8`);
      return reply.code(status).send(result);
    },
  });
}

interface OpenApi {
  paths?: Record<string, Record<string, object> | undefined>;
}

/** Adds the bodies that no schema checks, since they are streamed. */
export function withStreamedBodies(document: object): object {
  for (const { path, takes } of Object.values<Route>(ROUTES)) {
    const operation = (document as OpenApi).paths?.[path.replace(/:(\w+)/g, "{$1}")]?.post;
    const schema =
      takes === "application/json"
        ? { type: "array", items: { type: "object" } }
        : { type: "string", format: "binary" };
    if (takes && operation)
      Object.assign(operation, { requestBody: { required: true, content: { [takes]: { schema } } } });
  }
  return document;
}
