import type { HttpAccess } from "../../spec/source-http.js";
import { decoded } from "../percent.js";
import { spellingsOf } from "../secrets.js";

const SECRET_NAME = /token|secret|key|pass|pwd|auth|sig|credential|session|cookie/i;
/** Under such a name, a shorter value is a setting, as in `sort_key=name`. */
const SHORTEST_GUESSED = 8;
const LONGEST_EXCERPT = 200;
const MASK = "***";

/** Knows a source's secrets, and keeps them out of all that is shown, stored or sent to another origin. */
export class Secrets {
  private readonly credentials = new Set<string>();
  /** Values of headers and parameters, which may be secret although nothing says so. */
  private readonly doubtful = new Set<string>();

  constructor(access: HttpAccess & { body?: unknown }, env: Record<string, string | undefined>) {
    const { bearer, key, basic, oauth2 } = access.auth ?? {};
    const url = new URL(access.url);
    // Some APIs take their key as the user, with no password or a dummy.
    const logins = [basic, { user: decoded(url.username), password: decoded(url.password) }].map((login) =>
      login && login.password.length < 2 ? login.user : login?.password,
    );
    for (const value of [bearer, key?.value, oauth2?.clientSecret, ...logins]) this.add(value);
    const learn = (value: unknown, name: string): void => {
      if (typeof value === "object" && value !== null) {
        for (const [inner, item] of Object.entries(value)) learn(item, Array.isArray(value) ? name : inner);
      } else if (String(value ?? "").length >= SHORTEST_GUESSED) {
        if (SECRET_NAME.test(name)) for (const each of [value, String(value).split(" ").at(-1)]) this.add(String(each));
        else this.doubtful.add(String(value));
      }
    };
    for (const [name, value] of url.searchParams) learn(value, name);
    learn([access.headers, access.query, access.body, oauth2?.params], "");
    // A token in the path is known only by the variable that it came from.
    const written = JSON.stringify(access);
    for (const [name, value] of Object.entries(env)) {
      if (value && SECRET_NAME.test(name) && !/^(OLD)?PWD$/.test(name) && !value.includes("://")) {
        if (value.length >= SHORTEST_GUESSED && written.includes(value)) this.add(value);
      }
    }
  }

  add(value: string | undefined): void {
    if (value?.trim()) this.credentials.add(value.trim());
  }

  areIn(text: string): boolean {
    return this.credentials.has(text) || this.withoutLong(text) !== text;
  }

  /** With no user, query or fragment. */
  address(url: URL): string {
    return url.origin + this.withoutLong(url.pathname);
  }

  /** A server's words, fit for a message: no secret, no query of a URL, one line, short. */
  excerpt(text: string): string {
    const clean = mask(text, [...this.credentials, ...this.doubtful])
      .slice(0, LONGEST_EXCERPT * 10)
      .replace(/\?[^\s"'<>=]+=[^\s"'<>]*/g, `?${MASK}`)
      .replace(/\/\/[^\s/@]+@/g, "//")
      .replace(/((?:token|secret|key|password)\\?"\s*:\s*\\?")[^"\\]*/gi, `$1${MASK}`)
      .replace(/[\p{Cc}\p{Cf}\s]+/gu, " ")
      .trim();
    return clean.length > LONGEST_EXCERPT ? `${clean.slice(0, LONGEST_EXCERPT - 1)}…` : clean;
  }

  /** A short secret is part of many an address by chance. */
  private withoutLong(text: string): string {
    const long = [...this.credentials].filter((value) => value.length >= SHORTEST_GUESSED);
    return mask(text, long);
  }
}

function mask(text: string, values: Iterable<string>): string {
  const spellings = [...values].flatMap((value) => [value, ...spellingsOf(value)]);
  return spellings.sort((a, b) => b.length - a.length).reduce((rest, each) => rest.replaceAll(each, MASK), text);
}
