import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { AuthenticationType, ConnectConfig } from "ssh2";
import { codeOf, SluiceError } from "../../spec/errors.js";
import type { SftpSettings } from "../../spec/source-remote.js";
import type { Surroundings } from "../source.js";
import { HostKeys } from "./host-keys.js";

const homeOf = ({ env }: Surroundings) => env.HOME || env.USERPROFILE;

function pathOf(written: string, surroundings: Surroundings): string {
  const home = homeOf(surroundings);
  return home && written.startsWith("~/") ? resolve(home, written.slice(2)) : resolve(surroundings.folder, written);
}

export async function readHostKeys(settings: SftpSettings, surroundings: Surroundings): Promise<HostKeys> {
  const { host, port = 22, fingerprint = [], knownHosts } = settings;
  const fingerprints = [fingerprint].flat();
  const written = knownHosts ?? (fingerprints.length === 0 && homeOf(surroundings) ? "~/.ssh/known_hosts" : null);
  if (written === null) return new HostKeys({ host, port, fingerprints, knownHosts: null });
  const path = pathOf(written, surroundings);
  const text = await readFile(path, "utf8").catch((cause) => {
    if (knownHosts === undefined && codeOf(cause) === "ENOENT") return "";
    throw new SluiceError("pipeline", `this known_hosts file cannot be read (${codeOf(cause)})`, {
      place: path,
      remedy: "Check source.sftp.knownHosts, which is relative to the pipeline file.",
    });
  });
  return new HostKeys({ host, port, fingerprints, knownHosts: { path, text } });
}

/** No error quotes the setting: what was taken for a path may be a key. */
export async function readPrivateKey(settings: SftpSettings, surroundings: Surroundings): Promise<string | undefined> {
  const { privateKey, passphrase } = settings;
  if (privateKey === undefined) return undefined;
  const fail = (problem: string, remedy: string) =>
    new SluiceError("pipeline", problem, { place: "source.sftp.privateKey", remedy });
  const text = /-----BEGIN |^PuTTY-User-Key-File/.test(privateKey)
    ? // Where a variable can have only one line, its line breaks are often written \n.
      privateKey.replaceAll("\\n", "\n")
    : await readFile(pathOf(privateKey, surroundings), "utf8").catch((cause) => {
        throw fail(
          `its file cannot be read (${codeOf(cause)})`,
          "Give a path from the pipeline file, or the key itself.",
        );
      });
  const parsed = (await import("ssh2")).default.utils.parseKey(text.trim(), passphrase);
  if (!(parsed instanceof Error)) {
    if (parsed?.isPrivateKey()) return text.trim();
    throw fail("this is a public key", "Give the private one, whose file has no .pub in its name.");
  }
  if (!/passphrase/i.test(parsed.message))
    throw fail("this is not a private key that can be read", "Convert it to OpenSSH's format: ssh-keygen -p -f FILE");
  throw passphrase === undefined
    ? fail("the key is encrypted", "Give its passphrase.")
    : fail("the passphrase does not open this key", "Check the passphrase.");
}

/** Each way that the server allows is tried once, in the order it allows them: some want a key and a password. */
export function loginMethods(hasKey: boolean, hasPassword: boolean): ConnectConfig["authHandler"] {
  let untried: AuthenticationType[] = [
    ...(hasKey ? (["publickey"] as const) : []),
    ...(hasPassword ? (["password", "keyboard-interactive"] as const) : []),
  ];
  return (allowed: AuthenticationType[] | null, _, next) => {
    const method = allowed ? untried.find((each) => allowed.includes(each)) : "none";
    untried = untried.filter((each) => each !== method);
    // False ends the login, which the library's types leave out.
    next(method ?? (false as never));
  };
}
