import type { FastifyInstance } from "fastify";
import type { Service } from "../run/service/service.js";
import { Refusal } from "./faults.js";
import { API_USER } from "./guards.js";

/** A message carries a whole file. */
const MOST_BYTES = 16e6;

/** Streamable HTTP with no session, so that any process behind a balancer can answer any message. */
export function addMcpRoute(app: FastifyInstance, service: Service, maxUploadBytes: number, stop: AbortSignal): void {
  const options = { bodyLimit: Math.min(MOST_BYTES, maxUploadBytes), schema: { summary: "MCP over streamable HTTP" } };
  app.post("/api/mcp", options, async (request, reply) => {
    const [{ createMcpServer }, { StreamableHTTPServerTransport }] = await Promise.all([
      import("./mcp.js"),
      import("@modelcontextprotocol/sdk/server/streamableHttp.js"),
    ]);
    const server = createMcpServer(service, request.who === API_USER ? "mcp" : (request.who ?? ""), stop);
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined, enableJsonResponse: true });
    await server.connect(transport);
    for (const [name, value] of Object.entries(reply.getHeaders())) if (value) reply.raw.setHeader(name, value);
    reply.hijack().raw.on("close", () => void server.close());
    await transport.handleRequest(request.raw, reply.raw, request.body);
  });
  app.route({
    method: ["GET", "DELETE"],
    url: "/api/mcp",
    schema: { hide: true },
    handler(_, reply) {
      reply.header("allow", "POST");
      throw new Refusal(405, "This MCP server keeps no session and sends nothing unasked. Use POST.");
    },
  });
}
