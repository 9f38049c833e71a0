import { createHash, createHmac } from "node:crypto";
import { SluiceError } from "../../spec/errors.js";

/** What says which keys are the server's. */
interface Trust {
  host: string;
  port: number;
  fingerprints: string[];
  /** The path and text of a known_hosts file. */
  knownHosts: { path: string; text: string } | null;
}

/** A key as SSH sends it starts with the length and name of its type. */
export const typeOfKey = (key: Buffer) =>
  key.length < 4 ? "" : key.toString("latin1", 4, 4 + Math.min(key.readUInt32BE(0), 64)).replace(/[^\w@.-]/g, "");

const fingerprintOf = (key: Buffer) => `SHA256:${createHash("sha256").update(key).digest("base64").slice(0, -1)}`;

function matchesHost(field: string, name: string): boolean {
  const [, salt, hash] = /^\|1\|([^|]+)\|(.+)$/.exec(field) ?? [];
  if (salt) return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === hash;
  const matching = field.split(",").filter((pattern) => {
    const escaped = pattern.replace(/^!/, "").replace(/[^\w*?]/g, "\\$&");
    return new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "i").test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}

/** Judges the key that a server shows. */
export class HostKeys {
  /** As known_hosts spells it. */
  private readonly name: string;
  private readonly known: Buffer[] = [];
  private readonly revoked: Buffer[] = [];

  constructor(private readonly trust: Trust) {
    const host = trust.host.toLowerCase();
    this.name = trust.port === 22 ? host : `[${host}]:${trust.port}`;
    for (const line of trust.knownHosts?.text.split("\n") ?? []) {
      const fields = line.trim().split(/\s+/);
      const marker = fields[0]?.startsWith("@") ? fields.shift() : undefined;
      const [hosts, , key] = fields;
      if (!hosts || !key || hosts.startsWith("#")) continue;
      // A key that is revoked for one name is not to be trusted under another.
      if (marker === "@revoked") this.revoked.push(Buffer.from(key, "base64"));
      else if (!marker && matchesHost(hosts, this.name)) this.known.push(Buffer.from(key, "base64"));
    }
  }

  /** The types to ask for first, since a server has several keys and shows one. */
  get knownTypes(): string[] {
    return this.known.map(typeOfKey);
  }

  /** A fingerprint does not tell its key's type, so it may be that of a key which the server has not shown. */
  mayKnowOtherThan(key: Buffer): boolean {
    return this.trust.fingerprints.length > 0 && !this.isRevoked(key);
  }

  accepts(key: Buffer): boolean {
    const isListed =
      this.known.some((known) => known.equals(key)) ||
      this.trust.fingerprints.some((given) => given.replace(/=$/, "") === fingerprintOf(key));
    return isListed && !this.isRevoked(key);
  }

  refusal(key: Buffer, place: string): SluiceError {
    const { fingerprints, knownHosts } = this.trust;
    const [type, fingerprint] = [typeOfKey(key), fingerprintOf(key)];
    const shown = `the server's key (${type} ${fingerprint})`;
    if (this.isRevoked(key))
      return new SluiceError("input", `${shown} is revoked in ${knownHosts?.path}`, {
        place,
        remedy: "No login was sent. Tell the server's owner.",
      });
    const isOther = fingerprints.length > 0 || this.known.length > 0;
    const problem = isOther
      ? `${shown} is not the one expected: it was replaced, or this is another server`
      : `${shown} is not known`;
    return new SluiceError("input", problem, {
      place,
      remedy:
        `No login was sent. If the server's owner confirms that fingerprint, set "fingerprint: ${fingerprint}", or add ` +
        `this line to ${knownHosts?.path ?? "a file that knownHosts names"}: ${this.name} ${type} ${key.toString("base64")}`,
    });
  }

  private isRevoked(key: Buffer): boolean {
    return this.revoked.some((revoked) => revoked.equals(key));
  }
}
