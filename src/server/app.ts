import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import files from "@fastify/static";
import swagger from "@fastify/swagger";
import fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import type { Access } from "../run/service/access.js";
import type { Service } from "../run/service/service.js";
import { faultOf, Refusal } from "./faults.js";
import { addGuards, type GuardOptions, isApi } from "./guards.js";
import { type HandlerOptions, handlersOf } from "./handlers.js";
import { addMcpRoute } from "./mcp-route.js";
import { addMetrics } from "./metrics.js";
import { addRoutes, withStreamedBodies } from "./routes.js";
import { VERSION } from "./version.js";

export type AppOptions = GuardOptions & HandlerOptions;

const PAGE = fileURLToPath(new URL("../../dist/web/", import.meta.url));
const NO_PAGE =
  '<!doctype html><html lang="en"><title>Sluice</title><p>This copy of Sluice was built without its web page. The API is at work.</html>';
/** For a sender that stalls. A handler may take as long as its load does. */
const LONGEST_UPLOAD_MS = 3_600_000;

export async function createApp(service: Service, access: Access, options: AppOptions): Promise<FastifyInstance> {
  const app = fastify({
    bodyLimit: 1 << 20,
    requestTimeout: LONGEST_UPLOAD_MS,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: ({ message }, _, reply: FastifyReply) =>
      reply.code(400).send({ error: { code: "usage", message } }),
    schemaErrorFormatter: (faults, part) =>
      new Error(
        faults
          .map(({ instancePath, message }) => `${instancePath.slice(1).replaceAll("/", ".") || part}: ${message}.`)
          .join(" "),
      ),
  });
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler((error, request, reply) => {
    const { status, ...fault } = faultOf(error, service.log);
    // Otherwise all of a body that is not wanted would be read.
    if (status === 413 && !request.raw.complete) reply.header("connection", "close");
    return reply.code(status).type("application/json").send({ error: fault });
  });
  await addGuards(app, access, options);
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Sluice", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
  });

  app.get("/healthz", { schema: { summary: "200 while the database answers", security: [] } }, async (_, reply) => {
    const isUp = await service.isUp();
    return reply.code(isUp ? 200 : 503).send({ status: isUp ? "ok" : "no database" });
  });
  app.get("/openapi.json", { schema: { hide: true } }, async () => withStreamedBodies(app.swagger()));
  addMetrics(app, service);
  addMcpRoute(app, service, options.maxUploadBytes, options.stop);
  await addRoutes(app, handlersOf(service, access, options));
  await addPage(app);
  return app;
}

/** Only the files that are there at the start have routes. Any other address of a page is the web page's to resolve. */
async function addPage(app: FastifyInstance): Promise<void> {
  const isBuilt = existsSync(join(PAGE, "index.html"));
  if (isBuilt) await app.register(files, { root: PAGE, wildcard: false });
  app.setNotFoundHandler((request, reply) => {
    const isPage = request.method === "GET" && !isApi(request) && !/^[^?]*\.\w+(?:\?|$)/.test(request.url);
    if (!isPage) throw new Refusal(404, "There is no such route. See /openapi.json.");
    return isBuilt ? reply.sendFile("index.html") : reply.type("text/html").send(NO_PAGE);
  });
}
