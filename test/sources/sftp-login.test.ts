import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { inspect } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { openSftp } from "../../src/sources/sftp/open-sftp.js";
import { sftpSourceSchema } from "../../src/spec/source-remote.js";
import { sftpServer, sshKey } from "../support/sftp-server.js";

const [ED25519, ECDSA, RSA, STRANGER] = ["ed25519", "ecdsa", "rsa", "ed25519"].map((type) => sshKey(type));
const hostKeys = [ED25519, ECDSA, RSA];

/** "in", or the error's message. */
async function logIn(sftp, settings = {}) {
  const parsed = sftpSourceSchema.parse({ ...sftp.settings, files: "*.csv", ...settings });
  const source = openSftp(parsed, { folder: sftp.folder, env: { HOME: sftp.folder } });
  try {
    await source.check();
    return "in";
  } catch (error) {
    expect(error.name).toBe("SluiceError");
    for (const secret of [parsed.password, parsed.passphrase, parsed.privateKey?.slice(40, 80)])
      if (secret) expect(inspect(error, { depth: null })).not.toContain(secret);
    return error.message;
  } finally {
    await source.close();
  }
}

function hashed(name) {
  const salt = randomBytes(20);
  return `|1|${salt.toString("base64")}|${createHmac("sha1", salt).update(name).digest("base64")}`;
}

describe("the server's key", () => {
  test("an unknown one gets no login, and the line that its error gives makes it known", async () => {
    const sftp = await sftpServer({ hostKeys });
    const message = await logIn(sftp, { fingerprint: undefined });
    expect(message).toContain(`(ssh-ed25519 ${ED25519.fingerprint}) is not known`);
    expect(sftp.logins).toEqual([]);
    sftp.put(".ssh/known_hosts", message.split("known_hosts: ")[1]);
    expect(await logIn(sftp, { fingerprint: undefined })).toBe("in");
  });

  test("the fingerprint of any of its keys will do, and no other", async () => {
    const sftp = await sftpServer({ hostKeys });
    expect(await logIn(sftp, { fingerprint: STRANGER.fingerprint })).toContain(
      `${ED25519.fingerprint}) is not the one expected`,
    );
    expect(sftp.logins).toEqual([]);
    for (const { fingerprint } of hostKeys)
      expect(await logIn(sftp, { fingerprint: [STRANGER.fingerprint, fingerprint] })).toBe("in");
  });

  test("with the right key of a second type, a wrong password is what is said", async () => {
    const sftp = await sftpServer({ hostKeys });
    expect(await logIn(sftp, { fingerprint: RSA.fingerprint, password: "mistaken" })).toContain("refused the login");
  });

  test.each([
    ["a list, among comments", (at) => `# ours\r\n\r\nother,${at} ${ED25519.line} note\r\n`, "in"],
    ["a hashed name", (at) => `${hashed(at)} ${ED25519.line}`, "in"],
    ["wildcards", () => `[127.0.?.*]:* ${ED25519.line}`, "in"],
    ["only its RSA key", (at) => `${at} ${RSA.line}`, "in"],
    ["only its ECDSA key", (at) => `${at} ${ECDSA.line}`, "in"],
    ["another port", () => `127.0.0.1,[127.0.0.1]:1 ${ED25519.line}`, "is not known"],
    ["another's hashed name", () => `${hashed("other")} ${ED25519.line}`, "is not known"],
    ["a negation", (at) => `*,!${at} ${ED25519.line}`, "is not known"],
    ["a line that is commented out", (at) => `#old,${at} ${ED25519.line}`, "is not known"],
    ["an authority", (at) => `@cert-authority ${at} ${ED25519.line}`, "is not known"],
    ["another key", (at) => `${at} ${STRANGER.line}`, "is not the one expected"],
    ["a revoked key", (at) => `${at} ${ED25519.line}\n@revoked * ${ED25519.line}`, "is revoked"],
  ])("known_hosts with %s", async (_, text, outcome) => {
    const sftp = await sftpServer({ hostKeys });
    sftp.put("hosts", text(`[127.0.0.1]:${sftp.port}`));
    const said = await logIn(sftp, { fingerprint: undefined, knownHosts: "hosts" });
    if (outcome === "in") expect(said).toBe("in");
    else expect([said, sftp.logins]).toEqual([expect.stringContaining(outcome), []]);
  });

  test("revoking beats a fingerprint, and a file that is named must exist", async () => {
    const sftp = await sftpServer({ hostKeys });
    expect(await logIn(sftp, { knownHosts: "hosts" })).toContain("cannot be read (ENOENT)");
    sftp.put("hosts", `@revoked * ${ED25519.line}`);
    expect(await logIn(sftp, { knownHosts: "hosts" })).toContain("is revoked");
  });
});

describe("the login", () => {
  test("by a key in a file or in the setting, with its passphrase", async () => {
    const userKey = sshKey("ed25519", "open sesame");
    const sftp = await sftpServer({ userKey });
    sftp.put("keys/id", userKey.text);
    sftp.put("keys/id.pub", userKey.line);
    const withKey = (privateKey, passphrase?) => logIn(sftp, { password: undefined, privateKey, passphrase });
    for (const key of ["keys/id", "~/keys/id", userKey.text, userKey.text.replaceAll("\n", "\\n")])
      expect(await withKey(key, "open sesame")).toBe("in");
    expect(await withKey("keys/id")).toContain("Give its passphrase");
    expect(await withKey("keys/id", "mistaken")).toContain("does not open this key");
    expect(await withKey("keys/id.pub")).toContain("this is a public key");
    expect(await withKey(userKey.text.slice(0, 120))).toContain("not a private key that can be read");
    expect(await withKey(userKey.text.slice(36))).toContain("its file cannot be read");
    expect(await withKey(STRANGER.text)).toContain("refused the login");
  });

  test.each([[["keyboard-interactive"]], [["publickey", "password"]], [["password", "publickey"]]])(
    "where the server wants all of %j",
    async (methods) => {
      const sftp = await sftpServer({ userKey: RSA, methods, needsAll: true });
      expect(await logIn(sftp, { privateKey: RSA.text })).toBe("in");
      expect(await logIn(sftp, { privateKey: RSA.text, password: "mistaken" })).toContain("refused the login");
    },
  );

  test("where the account has no SFTP", async () => {
    expect(await logIn(await sftpServer({ hasSftp: false }))).toContain("gives it no SFTP");
  });

  test.each([
    ["says nothing", () => {}, "fell silent"],
    ["speaks FTP", (socket) => socket.write("220 Welcome\r\n"), "FTP"],
    ["hangs up", (socket) => socket.end(), "SSH failed"],
    ["has stopped", null, "cannot be reached (ECONNREFUSED)"],
  ])("to a server that %s ends in an error", async (name, greet, words) => {
    const other = createServer((socket) => greet(socket.on("error", () => {}).resume()));
    await once(other.listen(0, "127.0.0.1"), "listening");
    const [{ port }, sftp] = [other.address(), await sftpServer()];
    if (greet) onTestFinished(() => other.close());
    else other.close();
    expect(await logIn(sftp, { port, timeoutSeconds: /nothing|FTP/.test(name) ? 0.3 : 60 })).toContain(words);
  });

  test.each([
    [{ password: undefined }, "a password or a privateKey"],
    [{ host: "sftp://me:secret@host" }, "name or address alone"],
    [{ fingerprint: "any" }, "SHA256"],
  ])("the settings %j are refused", (settings, words) => {
    const given = { host: "host", user: "me", password: "x", files: "*", ...settings };
    expect(sftpSourceSchema.safeParse(given).error.message).toContain(words);
  });
});
