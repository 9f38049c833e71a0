// A real S3 server (s3rver) on loopback, behind a proxy that counts requests and can break them.
//
//   const s3 = await s3Server();
//   s3.put("drops/a.csv", "id\n1\n");
//   const source = { s3: { ...s3.settings, files: "drops/*.csv" } };
//   s3.fault = ({ key }) => (key === "drops/a.csv" ? "cut" : undefined);
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

// Whatever a test gets wrong, the SDK must not look for credentials on the network.
process.env.AWS_EC2_METADATA_DISABLED = "true";

const SUFFIX = "._S3rver_object";
const SECRET = "dummy-secret-4f9a1c77e0";

const PROGRAM = `
  const server = new (require("s3rver"))({ address: "127.0.0.1", port: 0, silent: true, vhostBuckets: false, directory: process.argv[1] });
  server.run().then(({ port }) => console.log(port));
  process.stdin.resume().on("end", () => {
    require("fs").rmSync(process.argv[1], { recursive: true, force: true });
    process.exit();
  });`;

/** It ends with its worker. It is a process of its own because its continuation tokens need a legacy cipher. */
let shared = null;
async function start() {
  const directory = mkdtempSync(join(tmpdir(), "sluice-s3-"));
  const child = spawn(process.execPath, ["--openssl-legacy-provider", "--no-deprecation", "-e", PROGRAM, directory], {
    cwd: import.meta.dirname,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const [port] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  return { directory, port: Number(String(port)) };
}

/** An empty bucket. `pageSize` is the most keys in one page of a listing. */
export async function s3Server({ pageSize = 1000, bucket = `bucket-${randomUUID().slice(0, 8)}` } = {}) {
  shared ??= start();
  const { directory, port } = await shared;
  const folder = join(directory, bucket);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);

  const proxy = createServer((incoming, outgoing) => {
    const [path, search] = incoming.url.split("?");
    const query = new URLSearchParams(search);
    const key = decodeURIComponent(path.split("/").slice(2).join("/"));
    const seen = { method: incoming.method, key, query, headers: incoming.headers };
    s3.requests.push(seen);
    const fault = s3.fault?.(seen);
    if (fault?.status) {
      const { status, code, message = code, body, headers } = fault;
      incoming.resume();
      outgoing
        .writeHead(status, headers)
        .end(body ?? `<Error><Code>${code}</Code><Message>${message}</Message></Error>`);
      return;
    }
    const url = query.has("list-type") ? `${incoming.url}&max-keys=${pageSize}` : incoming.url;
    const onward = { host: "127.0.0.1", port, path: url, method: incoming.method, headers: incoming.headers };
    const passed = request(onward, async (answer) => {
      outgoing.writeHead(answer.statusCode, answer.headers);
      if (!fault) return void answer.pipe(outgoing);
      const body = Buffer.concat(await answer.toArray());
      outgoing.write(body.subarray(0, body.length >> 1), () => fault === "cut" && outgoing.destroy());
    });
    incoming.pipe(passed.on("error", () => outgoing.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    proxy.close();
    proxy.closeAllConnections();
  });
  const endpoint = `http://127.0.0.1:${proxy.address().port}`;

  const s3 = {
    bucket,
    endpoint,
    secret: SECRET,
    settings: { bucket, endpoint, accessKeyId: "S3RVER", secretAccessKey: SECRET },
    /** The same, as variables. */
    env: {
      AWS_ENDPOINT_URL_S3: endpoint,
      AWS_ACCESS_KEY_ID: "S3RVER",
      AWS_SECRET_ACCESS_KEY: SECRET,
      AWS_EC2_METADATA_DISABLED: "true",
    },
    requests: [],
    /** Given a request: "cut" or "stall" half-way through the answer, `{ status, code }` to refuse it, or nothing. */
    fault: undefined,
    /** The keys that were asked for, in order. */
    downloads: () => s3.requests.filter(({ method, key }) => method === "GET" && key).map(({ key }) => key),
    /** Straight into the server's folder, so that it is no request and can have any time. */
    put(key, content, modified = new Date()) {
      const path = join(folder, key + SUFFIX);
      mkdirSync(dirname(path), { recursive: true });
      rmSync(`${path}.md5`, { force: true });
      writeFileSync(path, content);
      utimesSync(path, modified, modified);
    },
    remove: (key) => rmSync(join(folder, key + SUFFIX)),
    keys: () =>
      readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith(SUFFIX))
        .map((name) => name.slice(0, -SUFFIX.length))
        .sort(),
  };
  return s3;
}
