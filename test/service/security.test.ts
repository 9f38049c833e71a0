import { once } from "node:events";
import { request } from "node:http";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { ROUTES } from "../../src/spec/api.js";
import { workspace } from "../support/workspace.js";
import { serve, served, TOKEN, until } from "./support.js";

const ITEMS = "create table t (id int, name text)";
const NO_TOKEN = { authorization: "" };

test("no route under /api answers without the token", async () => {
  const { service } = await served(ITEMS);
  const routes = [
    ...Object.values(ROUTES),
    { method: "POST", path: "/api/mcp" },
    { method: "GET", path: "/%61pi/runs" },
  ];
  for (const [n, { method, path }] of routes.entries()) {
    const headers = { authorization: ["", `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(1)}`, TOKEN][n % 4] };
    const reply = await service.call(method, path.replace(/:\w+/, "t"), method === "POST" ? {} : undefined, headers);
    expect(reply.status, path).toBe(401);
  }
  const page = await service.call("GET", "/", undefined, NO_TOKEN);
  expect(page.body).toContain("<html");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
});

test("with no token given, the printed link gives a session, which ends at sign-out", async () => {
  const space = await workspace();
  const service = await serve(space, [], { env: {} });
  const token = new URL(service.signIn).hash.replace("#token=", "");
  const { headers } = await service.call("POST", "/api/session", { token, name: "reviewer" }, NO_TOKEN);
  expect(headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Strict/);
  const session = { ...NO_TOKEN, cookie: headers.get("set-cookie").split(";")[0] };
  expect((await service.call("GET", "/api/session", undefined, session)).body).toEqual({ name: "reviewer" });
  const [stored] = await space.column("select s::text from sluice.sessions s");
  expect([stored.includes(token), stored.includes(session.cookie.split("=")[1])]).toEqual([false, false]);

  const from = async (more) => (await service.call("GET", "/api/runs", undefined, { ...session, ...more })).status;
  expect(await from({ origin: service.url })).toBe(200);
  for (const origin of ["http://127.0.0.1:1", "https://other.example", "null"])
    expect(await from({ origin })).toBe(403);
  expect(await from({ "sec-fetch-site": "same-site" })).toBe(403);
  await service.call("DELETE", "/api/session", undefined, session);
  expect(await from({})).toBe(401);
  expect((await service.stop()).stderr).not.toContain(token);
});

test("a given token is never printed, and a short one is refused", async () => {
  const { space, service } = await served(ITEMS);
  const { stdout, stderr } = await service.stop();
  expect(stdout + stderr).not.toContain(TOKEN);
  const short = await space.cli(["serve", "--port", "0"], { env: { SLUICE_TOKEN: "short" } });
  expect([short.status, short.stderr]).toEqual([2, expect.stringContaining("SLUICE_TOKEN")]);
});

test("it answers only under its own host names", async () => {
  const { service } = await served(ITEMS);
  const statusAs = async (host, path) => {
    const sent = request(service.url + path, { headers: { host, authorization: `Bearer ${TOKEN}` } }).end();
    return (await once(sent, "response"))[0].resume().statusCode;
  };
  for (const path of ["/", "/metrics", "/api/runs"]) {
    expect(await statusAs("other.example", path)).toBe(403);
    expect(await statusAs("localhost:8000", path)).toBe(200);
  }
  expect(await statusAs("other.example", "/healthz")).toBe(200);
});

test("uploads that are too large, empty, forms or broken off queue nothing and leave nothing", async () => {
  const { space, service } = await served(ITEMS, {}, ["--max-upload", "3"]);
  const path = "/api/pipelines/t/files?name=a.csv";
  const begin = (headers = {}) =>
    request(service.url + path, { method: "POST", headers: { authorization: `Bearer ${TOKEN}`, ...headers } }).on(
      "error",
      () => {},
    );
  const rows = (megabytes) => "1,a\n".repeat(megabytes * 250_000);

  const declared = begin({ "content-length": 4e6 });
  declared.flushHeaders();
  const chunked = begin();
  chunked.write(rows(3.01));
  const answers = await Promise.all([declared, chunked].map((sent) => once(sent, "response")));
  expect(answers.map(([{ statusCode }]) => statusCode)).toEqual([413, 413]);
  expect((await service.call("POST", path, Readable.from([]))).status).toBe(400);
  expect((await service.call("POST", path, "x", { "content-type": "multipart/form-data; boundary=x" })).status).toBe(
    415,
  );

  const broken = begin();
  broken.write(rows(2.5));
  await until(async () => expect(await space.count("sluice.upload_parts")).toBe(1));
  broken.destroy();
  await until(async () => expect(await space.count("sluice.uploads")).toBe(0));
  expect(await space.count("sluice.runs")).toBe(0);
});

test("strangers run out of requests, and that does not shut out the token's holder", async () => {
  const { service } = await served(ITEMS, {}, ["--rate-limit", "3"]);
  const statuses = async (count, headers) => {
    const seen = [];
    while (seen.length < count) seen.push((await service.call("GET", "/api/session", undefined, headers)).status);
    return seen;
  };
  expect((await statuses(61, NO_TOKEN)).slice(-2)).toEqual([401, 429]);
  expect(await statuses(4, {})).toEqual([200, 200, 200, 429]);
});

test("Sluice's own schemas can be neither seen nor loaded into", async () => {
  const { space, service } = await served(ITEMS);
  expect((await service.get("/tables")).items).toEqual([{ name: "t", columns: 2 }]);
  const { draft } = await service.post("/drafts?name=a.csv", "id,name\n1,a\n");
  for (const table of ["sluice.sessions", "sluice_queue._private_jobs", "sluice_queue.mine"])
    expect((await service.call("POST", `/api/drafts/${draft}/load`, { table })).status).toBe(400);
  const table = '"x""; drop table t; --"';
  expect((await service.ended(await service.post(`/drafts/${draft}/load`, { table }))).status).toBe("success");
  expect([await space.count(table), await space.count()]).toEqual([1, 0]);
});

test("a name from a request is never expanded from the environment", async () => {
  const service = await serve(await workspace());
  const name = ["$", "{SLUICE_TOKEN}"].join("");
  const { draft } = await service.post("/drafts?name=a.csv", "id,name\n1,a\n");
  const run = await service.ended(await service.post(`/drafts/${draft}/load`, { table: `"${name}"` }));
  const quality = await service.get(`/pipelines/${encodeURIComponent(run.pipelines[0])}/quality`);
  expect(quality).toMatchObject({ score: 100, table: expect.stringContaining(name) });
});
