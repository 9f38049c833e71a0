// `sluice serve` in a workspace, and a client for it.
import { once } from "node:events";
import { expect, vi } from "vitest";
import { workspace } from "../support/workspace.js";

export const TOKEN = "test-token-0123456789abcdef";

export const until = (check, timeout = 30_000) => vi.waitFor(check, { timeout, interval: 50 });

/** As JSON, which is YAML too. */
export const pipelineFile = (settings = {}) =>
  JSON.stringify({ version: 1, name: "t", target: { table: "t" }, ...settings });

export async function serve(space, args = [], { env = { SLUICE_TOKEN: TOKEN } } = {}) {
  const started = space.start(["serve", "--port", "0", "--json", ...args], { env });
  const [line] = await Promise.race([
    once(started.child.stdout, "data"),
    started.done.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ]);
  const ready = JSON.parse(line);
  if (!ready.url) throw new Error(line);

  const service = {
    ...started,
    ...ready,
    /** An object is sent as JSON, and anything else as it is. */
    async call(method, path, body?, headers = {}) {
      const isJson = body?.constructor === Object;
      const response = await fetch(ready.url + path, {
        method,
        body: isJson ? JSON.stringify(body) : body,
        duplex: "half",
        headers: {
          authorization: `Bearer ${TOKEN}`,
          ...(isJson && { "content-type": "application/json" }),
          ...headers,
        },
      });
      const text = await response.text();
      const type = response.headers.get("content-type") ?? "";
      return {
        status: response.status,
        headers: response.headers,
        body: type.includes("json") ? JSON.parse(text) : text,
      };
    },
    async ok(method, path, body?, headers?) {
      const reply = await service.call(method, `/api${path}`, body, headers);
      expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
      return reply.body;
    },
    get: (path) => service.ok("GET", path),
    post: (path, body?, headers?) => service.ok("POST", path, body, headers),
    /** All of them, once the run has ended. */
    async events(run) {
      const text = await service.get(`/runs/${run}/events`);
      return [...text.matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data));
    },
    async ended({ run }) {
      await service.events(run);
      return service.get(`/runs/${run}`);
    },
    send: (content, name = "a.csv", pipeline = "t") =>
      service.post(`/pipelines/${pipeline}/files?name=${encodeURIComponent(name)}`, content),
    load: async (content, name?) => service.ended(await service.send(content, name)),
    stop() {
      started.child.kill("SIGTERM");
      return started.done;
    },
  };
  return service;
}

/** A service with one pipeline, t, for table t. */
export async function served(ddl, settings = {}, args = []) {
  const space = await workspace(ddl);
  space.write("t.yaml", pipelineFile(settings));
  return { space, service: await serve(space, ["t.yaml", ...args]) };
}
