import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { onTestFinished } from "vitest";
import { openSql } from "../../src/sources/sql/open-sql.js";

/** All that a source gives for one run. `onChunk` is called while it streams. */
export async function readSource(settings, { window = {}, folder = ".", signal, onChunk } = {}) {
  const source = openSql(settings, { folder, env: {}, signal });
  try {
    const [offer] = await source.offers({ watermark: null, ...window });
    const chunks = [];
    for await (const chunk of offer.bytes()) {
      chunks.push(Buffer.from(chunk));
      await onChunk?.();
    }
    const bytes = Buffer.concat(chunks);
    const rows = bytes.toString().split("\n").slice(1, -2);
    return { bytes, rows, watermark: offer.watermark(), warnings: offer.warnings() };
  } finally {
    await source.close();
  }
}

/** Stands before the server of `url`. It cuts, or with `stalls` goes silent, once it has passed on `after` bytes. */
export async function proxy(url, { postgresTls } = {}) {
  const target = new URL(url);
  const sockets = [];
  const state = { after: Infinity, stalls: false, passed: 0, url: "" };
  const server = createServer(async (plain) => {
    let client = plain.on("error", () => {});
    if (postgresTls) {
      await once(plain, "data");
      plain.write("S");
      client = new TLSSocket(plain, { isServer: true, ...postgresTls }).on("error", () => {});
    }
    const upstream = connect(Number(target.port), target.hostname).on("error", () => {});
    sockets.push(client, upstream);
    state.passed = 0;
    client.on("close", () => upstream.destroy()).pipe(upstream);
    upstream.on("end", () => client.end());
    upstream.on("data", (bytes) => {
      const room = state.after - state.passed;
      state.passed += bytes.length;
      if (bytes.length < room && client.write(bytes)) return;
      upstream.pause();
      if (bytes.length < room) client.once("drain", () => upstream.resume());
      else if (!state.stalls) client.end(bytes.subarray(0, room));
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  state.url = url.replace(`:${target.port}/`, `:${server.address().port}/`);
  return state;
}

/** A certificate that is its own authority, in `NAME.crt` and `NAME.key`. */
export function certificate(folder, name, subject) {
  const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const names = ["-subj", `/CN=${name}`, "-addext", `subjectAltName=${subject}`];
  execFileSync("openssl", [...request, ...names, "-out", cert, "-keyout", key], { stdio: "ignore" });
  return { cert: readFileSync(cert), key: readFileSync(key) };
}
