import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

export const SECRET = "s3cr3t-t0ken";

/** A loopback receiver. `respond` may be replaced; `taken` has the bodies that it answered with 200. */
export async function webhook() {
  const hook = { url: "", requests: [], taken: [], respond: (response) => response.end("ok") };
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    hook.requests.push({ path: request.url, headers: request.headers, body });
    await hook.respond(response);
    if (response.writableEnded && response.statusCode === 200) hook.taken.push(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  hook.url = `http://127.0.0.1:${server.address().port}/${SECRET}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return hook;
}
