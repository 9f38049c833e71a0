import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { systemUser } from "../run/review/verdict.js";
import { keepAlerting } from "../run/service/alerting.js";
import type { Service } from "../run/service/service.js";
import { work } from "../run/service/worker.js";
import { createMcpServer } from "./mcp.js";

/** MCP on standard input and output, with a worker for the runs that it queues. It watches no folder. */
export async function serveStdio(service: Service, stop: AbortSignal): Promise<void> {
  const server = createMcpServer(service, `${systemUser()} (mcp)`, stop);
  await server.connect(new StdioServerTransport());
  await Promise.all([
    work(service, 1, stop),
    ...[...service.served.values()].map((served) => keepAlerting(service, served, stop)),
  ]);
  await server.close();
}
