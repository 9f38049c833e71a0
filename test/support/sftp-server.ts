// A real SSH server (ssh2) on loopback that serves a folder by SFTP, counts requests and can break them.
//
//   const sftp = await sftpServer();
//   sftp.put("drops/a.csv", "id\n1\n");
//   const source = { sftp: { ...sftp.settings, files: "drops/*.csv" } };
//   sftp.fault = ({ action, offset }) => (action === "read" && offset > 0 ? "cut" : undefined);
import { createHash, generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, posix, relative } from "node:path";
import ssh2 from "ssh2";
import { onTestFinished } from "vitest";

const { EOF, FAILURE, NO_SUCH_FILE, OK, PERMISSION_DENIED } = ssh2.utils.sftp.STATUS_CODE;
const PASSWORD = "dummy-password-7be2d90a";

/** A new key: "ed25519", "ecdsa" or "rsa". `line` is as in known_hosts, after the host. */
export function sshKey(type = "ed25519", passphrase?) {
  const text =
    type === "rsa"
      ? generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey.export({ type: "pkcs1", format: "pem" })
      : ssh2.utils.generateKeyPairSync(type, {
          bits: 256,
          ...(passphrase && { passphrase, cipher: "aes256-ctr", rounds: 1 }),
        }).private;
  const parsed = ssh2.utils.parseKey(text, passphrase);
  // The library now and then writes a key with a leading zero that it cannot read.
  if (parsed instanceof Error) return sshKey(type, passphrase);
  const blob = parsed.getPublicSSH();
  const fingerprint = `SHA256:${createHash("sha256").update(blob).digest("base64").replace("=", "")}`;
  return { text, parsed, fingerprint, line: `${parsed.type} ${blob.toString("base64")}` };
}

const attributesOf = ({ mode, uid, gid, size, mtimeMs }) => {
  const mtime = Math.floor(mtimeMs / 1000);
  return { mode, uid, gid, size, mtime, atime: mtime };
};

function serveFiles(channel, server, socket) {
  const local = (path) => join(server.folder, posix.resolve("/", path));
  const handles = [];
  const open = (id, opened) => channel.handle(id, Buffer.from(String(handles.push(opened) - 1)));
  const on = (action, answer) =>
    channel.on(action.toUpperCase(), (id, subject, ...rest) => {
      const target = Buffer.isBuffer(subject) ? handles[Number(String(subject))] : { path: subject };
      const seen = { action, path: target.path, ...(action === "read" && { offset: rest[0] }) };
      server.requests.push(seen);
      const fault = server.fault?.(seen);
      if (fault === "cut") return socket.destroy();
      if (fault === "stall") return;
      if (fault === "deny") return channel.status(id, PERMISSION_DENIED);
      const respond = () => {
        try {
          answer(id, target, ...rest);
        } catch ({ code }) {
          channel.status(id, ["ENOENT", "ENOTDIR", "ELOOP"].includes(code) ? NO_SUCH_FILE : FAILURE);
        }
      };
      if (fault instanceof Promise) fault.then(respond);
      else respond();
    });
  on("stat", (id, { path }) => channel.attrs(id, attributesOf(fs.statSync(local(path)))));
  on("realpath", (id, { path }) =>
    channel.name(id, [{ filename: `/${relative(server.folder, fs.realpathSync(local(path)))}` }]),
  );
  on("opendir", (id, { path }) => open(id, { path, names: [".", "..", ...fs.readdirSync(local(path))] }));
  on("readdir", (id, { path, names }) => {
    const entryOf = (filename) => ({ filename, attrs: attributesOf(fs.lstatSync(join(local(path), filename))) });
    if (names.length === 0) channel.status(id, EOF);
    else channel.name(id, names.splice(0, 10).map(entryOf));
  });
  on("open", (id, { path }) => open(id, { path, descriptor: fs.openSync(local(path), "r") }));
  on("read", (id, { descriptor }, offset, length) => {
    const block = Buffer.alloc(Math.min(length, server.longestRead));
    const read = fs.readSync(descriptor, block, 0, block.length, offset);
    if (read === 0) channel.status(id, EOF);
    else channel.data(id, block.subarray(0, read));
  });
  const release = (handle) => {
    if (handle.descriptor) fs.closeSync(handle.descriptor);
    handle.descriptor = undefined;
  };
  on("close", (id, handle) => {
    release(handle);
    channel.status(id, OK);
  });
  socket.on("close", () => handles.forEach(release));
}

/** Any one of `methods` lets the user in, or with `needsAll`, all of them in that order. */
export async function sftpServer({
  hostKeys = [sshKey()],
  userKey = undefined,
  methods = ["publickey", "password"],
  needsAll = false,
  hasSftp = true,
} = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "sluice-sftp-")));
  const sockets = new Set();

  function serve(client, socket) {
    let left = methods;
    client.on("error", () => {});
    client.on("authentication", (login) => {
      server.logins.push(login.method);
      const allowed = () => (needsAll ? left.slice(0, 1) : left);
      const decide = (isRight) => {
        if (!isRight || login.username !== "partner") return login.reject(allowed());
        if (login.method === "publickey" && !login.signature) return login.accept();
        left = needsAll ? left.slice(1) : [];
        return left.length > 0 ? login.reject(allowed(), true) : login.accept();
      };
      if (!allowed().includes(login.method)) decide(false);
      else if (login.method === "password") decide(login.password === PASSWORD);
      else if (login.method === "publickey")
        decide(
          userKey?.parsed.getPublicSSH().equals(login.key.data) &&
            (!login.signature || userKey.parsed.verify(login.blob, login.signature, login.hashAlgo) === true),
        );
      else login.prompt([{ prompt: "Password:", echo: false }], ([answer]) => decide(answer === PASSWORD));
    });
    client.on("session", (accept) =>
      accept().on("sftp", (start, refuse) => (hasSftp ? serveFiles(start(), server, socket) : refuse())),
    );
  }

  const listener = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    const keys = hostKeys.map(({ text }) => text);
    new ssh2.Server({ hostKeys: keys }, (client) => serve(client, socket)).injectSocket(socket);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port } = listener.address();
  onTestFinished(() => {
    listener.close();
    server.cut();
    fs.rmSync(folder, { recursive: true, force: true });
  });

  const server = {
    folder,
    port,
    secret: PASSWORD,
    settings: {
      host: "127.0.0.1",
      port,
      user: "partner",
      password: PASSWORD,
      fingerprint: hostKeys[0].fingerprint,
      settleSeconds: 0,
    },
    /** The method of each attempt. */
    logins: [],
    requests: [],
    /** Given a request: "cut", "stall", "deny", a promise to wait for, or nothing. */
    fault: undefined,
    longestRead: Infinity,
    /** The paths that were opened, in order. */
    downloads: () => server.requests.filter(({ action }) => action === "open").map(({ path }) => path),
    /** Gives the file's place on the disk. */
    put(path, content, modified = new Date()) {
      const file = join(folder, path);
      fs.mkdirSync(dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
      fs.utimesSync(file, modified, modified);
      return file;
    },
    cut() {
      for (const socket of sockets) socket.destroy();
    },
  };
  return server;
}
