import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { codeOf, SluiceError } from "../../spec/errors.js";

const ENGINES = new Map<string, Address["engine"]>([
  ["postgres:", "postgres"],
  ["postgresql:", "postgres"],
  ["mysql:", "mysql"],
  ["mariadb:", "mysql"],
]);

export interface Address {
  engine: "postgres" | "mysql";
  /** Without the options for TLS. */
  url: URL;
  password: string;
  /** Undefined where the URL says nothing of it. */
  tls: Tls | false | undefined;
}

interface Tls {
  files: { ca?: string; cert?: string; key?: string };
  checksIssuer: boolean;
  checksHost: boolean;
}

/** No message shows any part of the URL: one that is written wrongly may have its password anywhere. */
export const wrongUrl = (problem: string, remedy: string) =>
  new SluiceError("pipeline", problem, { place: "source.sql.url", remedy });

export function readAddress(text: string, folder: string): Address {
  // A socket's URL has a user and no host.
  const withHost = text.trim().replace(/@\/(?=[^@]*$)/, "@localhost/");
  const url = URL.canParse(withHost) ? new URL(withHost) : null;
  const engine = ENGINES.get(url?.protocol ?? "");
  const isCut = url && (url.hash !== "" || url.pathname.includes("@") || (url.search.includes("@") && !url.pathname));
  if (!url || !engine || isCut || /%(?![\da-f]{2})/i.test(text)) {
    throw wrongUrl(
      "it is not a URL such as postgres://USER:PASSWORD@HOST:PORT/DATABASE, or the same with mysql://",
      "Correct it. In a password, write / ? # % as %2F %3F %23 %25.",
    );
  }
  const password = url.searchParams.get("password") ?? decodeUrlPart(url.password);
  return { engine, url, password, tls: takeTls(url.searchParams, folder) };
}

export function decodeUrlPart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw wrongUrl("it has a % that stands for no character", "Write a percent sign as %25.");
  }
}

/** By the names and meanings of libpq, or of MySQL's client. */
function takeTls(options: URLSearchParams, folder: string): Address["tls"] {
  const take = (...names: string[]) => {
    const found = names.flatMap((name) => options.getAll(name));
    for (const name of names) options.delete(name);
    return found[0];
  };
  const file = (...names: string[]) => {
    const path = take(...names);
    try {
      return path === undefined || path === "system" ? undefined : readFileSync(resolve(folder, path), "utf8");
    } catch (error) {
      throw wrongUrl(`its ${names[0]} cannot be read (${codeOf(error)})`, "Give a path from the pipeline's folder.");
    }
  };
  const hasRoots = options.has("sslrootcert") || options.has("ssl-ca");
  const files = {
    ca: file("sslrootcert", "ssl-ca"),
    cert: file("sslcert", "ssl-cert"),
    key: file("sslkey", "ssl-key"),
  };
  const mode = take("sslmode", "ssl-mode", "ssl") ?? (hasRoots || files.cert ? "verify-full" : undefined);
  switch (mode?.toLowerCase().replace("_", "-")) {
    case undefined:
      return undefined;
    case "disable":
    case "disabled":
    case "false":
      return false;
    case "require":
    case "required":
      return { files, checksIssuer: hasRoots, checksHost: false };
    case "verify-ca":
      // Anyone can have a certificate from a public authority.
      return { files, checksIssuer: true, checksHost: files.ca === undefined };
    case "verify-full":
    case "verify-identity":
    case "true":
      return { files, checksIssuer: true, checksHost: true };
    default:
      throw wrongUrl("its sslmode is unknown", "Use disable, require, verify-ca or verify-full.");
  }
}
